package org.epifrac.cli;

import java.nio.file.Path;

/** The project's folder, which the launcher names; for the jar alone, the working folder. */
final class Checkout {
  private Checkout() {}

  static Path root() {
    return Path.of(System.getProperty("epifrac.checkout", "")).toAbsolutePath();
  }

  static Path notebooks() {
    return root().resolve("notebooks");
  }
}
