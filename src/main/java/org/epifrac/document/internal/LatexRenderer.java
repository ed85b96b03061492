package org.epifrac.document.internal;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.epifrac.document.Text;
import org.epifrac.document.Typeset;

/** Blocks as LaTeX that pdflatex compiles with amsmath and amssymb alone. */
public final class LatexRenderer {
  /** Roughly the characters on a line of an article. */
  private static final int LINE = 80;

  private static final int NARROW_COLUMN = 16;

  private LatexRenderer() {}

  public static String render(List<Block> blocks) {
    return blocks.stream().map(LatexRenderer::block).collect(Collectors.joining("\n\n", "", "\n"));
  }

  private static String block(Block block) {
    if (block instanceof Block.Heading heading) {
      return "\\noindent\\textbf{" + inline(heading.text()) + "}";
    }
    if (block instanceof Block.Paragraph paragraph) {
      return inline(paragraph.text());
    }
    if (block instanceof Block.Bullets bullets) {
      return bullets.items().stream()
          .map(item -> "\\item{} " + inline(item) + "\n")
          .collect(Collectors.joining("", "\\begin{itemize}\n", "\\end{itemize}"));
    }
    if (block instanceof Block.Code code) {
      return code.text()
          .lines()
          .map(line -> "\\noindent\\texttt{" + LatexEscaping.text(line) + "}")
          .collect(Collectors.joining("\\par\n"));
    }
    if (block instanceof Block.Display display) {
      return "\\[\n" + display.mathematics().latex() + "\n\\]";
    }
    if (block instanceof Block.Equations equations) {
      return "\\[\n" + equations.latex() + "\n\\]";
    }
    if (block instanceof Block.Grid grid) {
      return table(grid);
    }
    return LatexEscaping.text(TextRenderer.render(List.of(block)));
  }

  private static String table(Block.Grid grid) {
    return "\\begin{center}\n\\begin{tabular}{"
        + columns(grid)
        + "}\n\\hline\n"
        + row(grid.headers())
        + "\\hline\n"
        + grid.rows().stream().map(LatexRenderer::row).collect(Collectors.joining())
        + "\\hline\n\\end{tabular}\n\\end{center}";
  }

  /** Wide columns of a table that would overrun the line become paragraphs. */
  private static String columns(Block.Grid grid) {
    int[] widths = new int[grid.headers().size()];
    int total = 0;
    for (int i = 0; i < widths.length; i++) {
      for (List<Text> row : grid.rows()) {
        widths[i] = Math.max(widths[i], row.get(i).toString().length());
      }
      total += widths[i] + 2;
    }
    StringBuilder out = new StringBuilder();
    for (int i = 0; i < widths.length; i++) {
      if (total > LINE && widths[i] > NARROW_COLUMN) {
        out.append(String.format(Locale.ROOT, "p{%.2f\\linewidth}", 0.8 * widths[i] / total));
      } else {
        out.append(grid.numeric(i) ? 'r' : 'l');
      }
    }
    return out.toString();
  }

  /** The empty group keeps a leading [ or * from joining the previous row's line break. */
  private static String row(List<Text> cells) {
    return cells.stream()
        .map(LatexRenderer::inline)
        .collect(Collectors.joining(" & ", "{}", " \\\\\n"));
  }

  private static String inline(Text text) {
    StringBuilder out = new StringBuilder();
    for (Object part : text.parts()) {
      if (part instanceof Typeset || part instanceof Number) {
        out.append("\\(").append(Mathematics.join(part).latex()).append("\\)");
      } else {
        out.append(LatexEscaping.text(part.toString()));
      }
    }
    return out.toString();
  }
}
