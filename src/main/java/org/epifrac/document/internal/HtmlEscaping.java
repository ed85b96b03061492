package org.epifrac.document.internal;

/** Keeps text as text in HTML. */
public final class HtmlEscaping {
  private HtmlEscaping() {}

  /** For a quoted attribute's value, a page's title, or LaTeX that MathJax should read. */
  public static String attribute(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replace("'", "&#39;");
  }

  /** For an element's content. MathJax pairs no delimiters across elements, hence the spans. */
  public static String text(String text) {
    return attribute(text).replace("$", "<span>$</span>").replace("\\", "<span>\\</span>");
  }
}
