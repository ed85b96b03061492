package org.epifrac.cli;

import org.epifrac.calculus.Derivative;
import picocli.CommandLine.Option;

/** The option {@code --derivative}. */
final class DerivativeOption {
  @Option(
      names = "--derivative",
      paramLabel = "D",
      description = "Such as 'caputo(0.9)' or 'atangana-baleanu(0.8)'. Default: classical.")
  private String text = "classical";

  Derivative derivative() {
    return Derivative.parse(text);
  }
}
