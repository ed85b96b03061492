package org.epifrac.document;

/** A result that shows itself at the end of a notebook cell, and exports to HTML and LaTeX. */
public interface Displayable {
  Document document();
}
