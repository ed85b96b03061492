package org.epifrac.notebook.internal;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.epifrac.core.EpifracException;

/** The {@code jupyter} program on the PATH. */
public final class Jupyter {
  private static final int LOG_LINES = 15;

  private Jupyter() {}

  /** Serves the folder in JupyterLab, or else the classic Notebook, until the user stops it. */
  public static int serve(Path folder, Path firstNotebook, List<String> options) {
    boolean lab = run(Processes.silent(List.of("jupyter", "lab", "--version"))) == 0;
    List<String> command = new ArrayList<>(List.of("jupyter", lab ? "lab" : "notebook"));
    if (System.getProperty("user.name").equals("root") && !options.contains("--allow-root")) {
      command.add("--allow-root");
    }
    if (Files.exists(firstNotebook)) {
      String page = folder.toUri().relativize(firstNotebook.toUri()).getRawPath();
      command.add(
          (lab ? "--LabApp.default_url=/lab/tree/" : "--NotebookApp.default_url=/notebooks/")
              + page);
    }
    command.addAll(options);
    return run(new ProcessBuilder(command).directory(folder.toFile()).inheritIO());
  }

  /** Runs every cell in Epifrac's kernel, in the given folder, going on past any that fail. */
  static NotebookFile execute(NotebookFile notebook, Path folder, Path ledger) {
    String executed =
        convert(
            notebook,
            folder,
            Map.of(ClaimRow.LEDGER_VARIABLE, ledger.toString()),
            "ipynb",
            "--to=notebook",
            "--execute",
            "--allow-errors",
            "--ExecutePreprocessor.kernel_name=" + KernelSpec.NAME,
            "--ExecutePreprocessor.timeout=-1",
            "--ExecutePreprocessor.startup_timeout=300",
            "--ExecutePreprocessor.iopub_timeout=60",
            "--ExecutePreprocessor.record_timing=False");
    return NotebookFile.parse(executed, "Jupyter's output").tidied();
  }

  /** The cells as an HTML fragment. */
  static String html(NotebookFile notebook) {
    return convert(
        notebook.withFoldedCellsTagged(),
        Path.of("."),
        Map.of(),
        "html",
        "--to=html",
        "--template=basic");
  }

  /** The notebook goes in on standard input, since nbconvert reads a file's name as a pattern. */
  private static String convert(
      NotebookFile notebook,
      Path folder,
      Map<String, String> variables,
      String extension,
      String... options) {
    try (var scratch = new Scratch()) {
      Path input = scratch.file("input.ipynb");
      Path log = scratch.file("log");
      notebook.write(input);
      List<String> command = new ArrayList<>(List.of("jupyter", "nbconvert", "--stdin"));
      command.addAll(List.of("--output-dir=" + scratch.file(""), "--output=output"));
      command.addAll(List.of(options));
      var process =
          new ProcessBuilder(command)
              .directory(folder.toFile())
              .redirectInput(input.toFile())
              .redirectErrorStream(true)
              .redirectOutput(log.toFile());
      process.environment().putAll(variables);
      if (run(process) != 0) {
        List<String> lines = Disk.read(log).lines().toList();
        throw new EpifracException(
            lines.stream()
                .skip(Math.max(0, lines.size() - LOG_LINES))
                .collect(Collectors.joining("\n", "jupyter nbconvert failed:\n", "")));
      }
      return Disk.read(scratch.file("output." + extension));
    }
  }

  private static int run(ProcessBuilder jupyter) {
    Map<String, String> variables = jupyter.environment();
    // Jupyter and its kernels run in other folders than the caller's.
    for (String name : List.of("EPIFRAC_DATA", "JUPYTER_DATA_DIR")) {
      variables.computeIfPresent(
          name, (key, path) -> path.isEmpty() ? path : Path.of(path).toAbsolutePath().toString());
    }
    // The kernel just installed comes before any older one in a Python environment.
    variables.merge(
        "JUPYTER_PATH",
        KernelSpec.userData().toString(),
        (others, own) -> own + File.pathSeparator + others);
    try {
      return Processes.run(jupyter);
    } catch (IOException e) {
      throw new EpifracException(
          "Jupyter is not on the PATH. Install it (pip install jupyterlab nbconvert), or use the"
              + " ./epifrac launcher, which does.",
          e);
    }
  }
}
