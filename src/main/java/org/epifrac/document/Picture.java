package org.epifrac.document;

/** An image inside a document. */
public interface Picture {
  byte[] png();

  /** What the image shows, for plain text and screen readers. */
  String description();

  /** The width to show it at, in CSS pixels; the PNG may hold more, for sharp screens. */
  int width();
}
