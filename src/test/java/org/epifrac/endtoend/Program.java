package org.epifrac.endtoend;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Another program, run offline in a folder, with Jupyter's files kept inside that folder. */
public final class Program {
  public static final Path ROOT = Path.of(System.getProperty("basedir", "")).toAbsolutePath();
  public static final Path LAUNCHER = ROOT.resolve("epifrac");
  public static final Path JAR = ROOT.resolve("target/epifrac.jar");
  public static final Path JAVA = Path.of(System.getProperty("java.home"), "bin", "java");

  private static final int LIMIT_MINUTES = 40;

  private final ProcessBuilder builder;

  /** How a program ended. */
  public record Result(int code, String out, String err) {
    public Result assertSuccess() {
      assertThat(code).as("exit code, after:%n%s%n%s", out, err).isZero();
      return this;
    }
  }

  private Program(ProcessBuilder builder) {
    this.builder = builder;
  }

  public static Program in(Path folder, Object... command) {
    var builder = new ProcessBuilder(Arrays.stream(command).map(Object::toString).toList());
    return new Program(builder.directory(folder.toFile()))
        .with("EPIFRAC_OFFLINE", "1")
        .with("XDG_CACHE_HOME", folder.resolve(".cache"))
        .with("JUPYTER_CONFIG_DIR", folder.resolve(".jupyter-config"))
        .with("JUPYTER_DATA_DIR", folder.resolve(".jupyter-data"));
  }

  public Program with(String variable, Object value) {
    builder.environment().put(variable, value.toString());
    return this;
  }

  public Program without(String... variables) {
    Arrays.stream(variables).forEach(builder.environment()::remove);
    return this;
  }

  public Process start(Path log) throws IOException {
    return builder.redirectErrorStream(true).redirectOutput(log.toFile()).start();
  }

  public Result run() throws IOException, InterruptedException {
    Path out = Files.createTempFile("epifrac", ".out");
    Path err = Files.createTempFile("epifrac", ".err");
    Process process = builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
    try {
      process.getOutputStream().close();
      assertThat(process.waitFor(LIMIT_MINUTES, TimeUnit.MINUTES))
          .as("%s ends", builder.command())
          .isTrue();
      return new Result(process.exitValue(), text(out), withoutProgress(text(err)));
    } finally {
      stop(process);
      Files.delete(out);
      Files.delete(err);
    }
  }

  public static void stop(Process process) {
    Stream.concat(process.descendants(), Stream.of(process.toHandle()))
        .toList()
        .forEach(ProcessHandle::destroyForcibly);
  }

  /** The first of these programs on the PATH. */
  public static Path require(String... names) {
    Optional<Path> found =
        Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
            .flatMap(folder -> Arrays.stream(names).map(name -> Path.of(folder, name)))
            .filter(Files::isExecutable)
            .findFirst();
    require(found.isPresent(), names[0] + " is on the PATH");
    return found.orElseThrow();
  }

  /** Skips the test unless the condition holds; under -Depifrac.strict, fails it. */
  public static void require(boolean condition, String what) {
    if (Boolean.getBoolean("epifrac.strict")) {
      assertThat(condition).as(what).isTrue();
    }
    assumeTrue(condition, what);
  }

  /** Whether progress shows depends on the machine's speed. */
  private static String withoutProgress(String text) {
    return text.replaceAll("(?m)^.*: \\d+%\\R", "");
  }

  private static String text(Path file) throws IOException {
    return new String(Files.readAllBytes(file), UTF_8);
  }
}
