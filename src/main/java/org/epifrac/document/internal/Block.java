package org.epifrac.document.internal;

import java.util.List;
import org.epifrac.document.Picture;
import org.epifrac.document.Text;
import org.epifrac.document.Typeset;

/** One vertical piece of a document. */
public sealed interface Block {
  /** A title for what follows. */
  record Heading(Text text) implements Block {}

  /** Running text. */
  record Paragraph(Text text) implements Block {}

  /** A bulleted list. */
  record Bullets(List<Text> items) implements Block {}

  /** Text in a fixed-width font, with its line breaks. */
  record Code(String text) implements Block {}

  /** Displayed mathematics. */
  record Display(Typeset mathematics) implements Block {}

  /** Equations aligned at their equals signs. */
  record Equations(List<Typeset> left, List<Typeset> right) implements Block {
    String latex() {
      StringBuilder out = new StringBuilder("\\begin{aligned}\n");
      for (int i = 0; i < left.size(); i++) {
        out.append(left.get(i).latex()).append(" &= ").append(right.get(i).latex());
        out.append(i + 1 < left.size() ? " \\\\[4pt]\n" : "\n");
      }
      return out.append("\\end{aligned}").toString();
    }
  }

  /** A table with one header row. */
  record Grid(List<Text> headers, List<List<Text>> rows) implements Block {
    /** Columns of numbers are set flush right. */
    boolean numeric(int column) {
      return rows.stream()
          .map(row -> row.get(column))
          .filter(cell -> !cell.toString().isEmpty())
          .allMatch(cell -> cell.parts().size() == 1 && cell.parts().get(0) instanceof Number);
    }
  }

  /** A figure. */
  record Image(Picture picture) implements Block {}

  /** Figures of which a slider shows one at a time; {@code values} labels each. */
  record Frames(String label, List<String> values, List<Picture> pictures) implements Block {}
}
