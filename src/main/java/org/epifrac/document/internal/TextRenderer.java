package org.epifrac.document.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epifrac.document.Text;

/** Blocks as plain text, for terminals and {@code toString()}. */
public final class TextRenderer {
  private TextRenderer() {}

  public static String render(List<Block> blocks) {
    return blocks.stream().map(TextRenderer::block).collect(Collectors.joining("\n\n"));
  }

  private static String block(Block block) {
    if (block instanceof Block.Heading heading) {
      return heading.text().toString();
    }
    if (block instanceof Block.Paragraph paragraph) {
      return paragraph.text().toString();
    }
    if (block instanceof Block.Bullets bullets) {
      return bullets.items().stream().map(item -> "- " + item).collect(Collectors.joining("\n"));
    }
    if (block instanceof Block.Code code) {
      return code.text();
    }
    if (block instanceof Block.Display display) {
      return display.mathematics().toString();
    }
    if (block instanceof Block.Equations equations) {
      return IntStream.range(0, equations.left().size())
          .mapToObj(i -> equations.left().get(i) + " = " + equations.right().get(i))
          .collect(Collectors.joining("\n"));
    }
    if (block instanceof Block.Grid grid) {
      return table(grid);
    }
    if (block instanceof Block.Image image) {
      return "[Figure: " + image.picture().description() + "]";
    }
    Block.Frames frames = (Block.Frames) block;
    return "[Figure with a slider: " + frames.label() + " = " + frames.values() + "]";
  }

  private static String table(Block.Grid grid) {
    List<List<Text>> rows = new ArrayList<>(grid.rows());
    rows.add(0, grid.headers());
    List<StringBuilder> lines = rows.stream().map(row -> new StringBuilder()).toList();
    for (int i = 0; i < grid.headers().size(); i++) {
      int column = i;
      List<String> cells = rows.stream().map(row -> row.get(column).toString()).toList();
      int width = cells.stream().mapToInt(String::length).max().orElse(0);
      boolean numeric = grid.numeric(column);
      for (int row = 0; row < cells.size(); row++) {
        String cell = cells.get(row);
        String padding = " ".repeat(width - cell.length());
        lines.get(row).append(numeric ? padding + cell : cell + padding).append("  ");
      }
    }
    return lines.stream()
        .map(line -> line.toString().stripTrailing())
        .collect(Collectors.joining("\n"));
  }
}
