package org.epifrac.document.internal;

/** Frames as HTML, each under its value. */
final class SliderHtml {
  private SliderHtml() {}

  static String render(Block.Frames frames) {
    StringBuilder out = new StringBuilder();
    for (int i = 0; i < frames.values().size(); i++) {
      out.append("<p>").append(HtmlEscaping.text(frames.label() + " = " + frames.values().get(i)));
      out.append("<br>").append(HtmlRenderer.image(frames.pictures().get(i))).append("</p>");
    }
    return out.toString();
  }
}
