package org.epifrac.cli;

/**
 * Loads the Vector API into the running JVM, so that {@code java -jar} is fast with no flag and
 * with no warning about incubator modules on standard error.
 */
final class VectorModule {
  private VectorModule() {}

  static void load() {
    try {
      // The JVM's own way to add a module late; the jar's manifest grants access to it.
      Class.forName("jdk.internal.module.Modules")
          .getMethod("loadModule", String.class)
          .invoke(null, "jdk.incubator.vector");
    } catch (ReflectiveOperationException unavailable) {
      // The solvers then take their plain path, to the same results.
    }
  }
}
