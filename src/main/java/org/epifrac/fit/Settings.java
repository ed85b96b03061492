package org.epifrac.fit;

import java.util.List;
import org.epifrac.calculus.Derivative;
import org.epifrac.data.Series;
import org.epifrac.model.Model;
import org.epifrac.solver.Solver;
import org.jspecify.annotations.Nullable;

/** Everything that a {@link Fitting} was told. It is changed only while it is being copied. */
final class Settings {
  /** A series and what it measures. */
  record Link(Observable observable, Series series) {}

  final Model model;
  final List<Series> unlinked;
  List<Link> links = List.of();
  List<Unknown.Wish> wishes = List.of();
  Derivative derivative = Derivative.classical();
  Solver solver = Solver.auto();
  Noise noise = Noise.NORMAL;
  @Nullable String origin;
  int starts = 8;
  int iterations = 300;
  long seed = 1;
  double level = 0.95;

  Settings(Model model, List<Series> unlinked) {
    this.model = model;
    this.unlinked = unlinked;
  }

  Settings copy(List<Series> stillUnlinked) {
    var copy = new Settings(model, stillUnlinked);
    copy.links = links;
    copy.wishes = wishes;
    copy.derivative = derivative;
    copy.solver = solver;
    copy.noise = noise;
    copy.origin = origin;
    copy.starts = starts;
    copy.iterations = iterations;
    copy.seed = seed;
    copy.level = level;
    return copy;
  }

  /** The first series that is not at hand, if any is not. */
  @Nullable Series absent() {
    return links.stream().map(Link::series).filter(s -> !s.present()).findFirst().orElse(null);
  }
}
