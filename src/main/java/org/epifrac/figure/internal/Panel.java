package org.epifrac.figure.internal;

import java.awt.Graphics2D;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** What a figure shows between its title and its legend. Lengths are CSS pixels. */
public interface Panel {
  /** The width that suits it when it stands alone. */
  int width();

  /** The height that suits it at this width. */
  int height(int width);

  /** Paints it with its top left corner at the origin. */
  void paint(Graphics2D g, int width, int height);

  /** What it shows, in words, for readers who cannot see it. */
  String description();

  /** The same with every pair of axes in it changed. */
  Panel withPlots(UnaryOperator<Plot> change);

  /** Every pair of axes in it, in reading order. */
  default List<Plot> plots() {
    return List.of();
  }

  /** The entries of the legend that belongs under it. */
  default List<Legend.Entry> legend() {
    return List.of();
  }

  /** Why it lacks data, if it does. */
  default Optional<String> absence() {
    return Optional.empty();
  }
}
