package org.epifrac.notebook.internal;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.zip.CRC32;
import org.epifrac.core.EpifracException;

/** Installs the kernel: a folder with its own copy of the jar, which needs only a JDK. */
public final class KernelSpec {
  static final String NAME = "epifrac";

  private KernelSpec() {}

  /** Installs for the user, and returns the kernel's folder. */
  public static Path install() {
    return install(
        userData(
            System.getenv(),
            System.getProperty("os.name"),
            Path.of(System.getProperty("user.home"))));
  }

  /** Installs below a Jupyter data folder, and returns the kernel's folder. */
  public static Path install(Path jupyterData) {
    if (ModuleLayer.boot().findModule("jdk.jshell").isEmpty()) {
      throw new EpifracException(
          "This Java cannot compile notebook cells. Install a full JDK, version 17 or later.");
    }
    Path folder = jupyterData.toAbsolutePath().resolve("kernels").resolve(NAME);
    String jar = copyJar(folder);
    for (String logo : List.of("logo-64x64.png", "logo-svg.svg")) {
      Disk.write(folder.resolve(logo), Resources.bytes("kernel/" + logo));
    }
    ObjectNode spec = template();
    ArrayNode command = spec.withArrayProperty("argv");
    command.set(0, Path.of(System.getProperty("java.home"), "bin", "java").toString());
    for (int i = 1; i < command.size(); i++) {
      command.set(i, command.get(i).asText().replace("{jar}", jar));
    }
    Disk.write(folder.resolve("kernel.json"), Json.text(spec));
    removeOlderJars(folder, jar);
    return folder;
  }

  /** How a notebook's metadata names this kernel. */
  static ObjectNode reference() {
    return template().retain("display_name", "language").put("name", NAME);
  }

  /** The folder that {@code jupyter --data-dir} prints. */
  static Path userData(Map<String, String> environment, String system, Path accountHome) {
    Path home = folder(environment, "HOME").orElse(accountHome);
    Path usual;
    if (system.startsWith("Windows")) {
      usual =
          folder(environment, "APPDATA")
              .map(data -> data.resolve("jupyter"))
              .orElse(accountHome.resolve(".jupyter/data"));
    } else if (system.startsWith("Mac")) {
      usual = home.resolve("Library/Jupyter");
    } else {
      usual =
          folder(environment, "XDG_DATA_HOME")
              .orElse(home.resolve(".local/share"))
              .resolve("jupyter");
    }
    return folder(environment, "JUPYTER_DATA_DIR").orElse(usual);
  }

  private static Optional<Path> folder(Map<String, String> environment, String variable) {
    return Optional.ofNullable(environment.get(variable)).filter(v -> !v.isEmpty()).map(Path::of);
  }

  private static ObjectNode template() {
    return Json.parse(Resources.text("kernel/kernel.json"), "kernel.json");
  }

  /** Named by its checksum, so that a running kernel's jar is never written over. */
  private static String copyJar(Path folder) {
    Path jar = ownJar();
    try {
      byte[] content = Files.readAllBytes(jar);
      var checksum = new CRC32();
      checksum.update(content);
      String name = "epifrac-" + Long.toHexString(checksum.getValue()) + ".jar";
      Path copy = folder.resolve(name);
      if (!Files.exists(copy) || Files.mismatch(jar, copy) >= 0) {
        Disk.write(copy, content);
      }
      return name;
    } catch (IOException e) {
      throw Disk.failure("copy", jar, e);
    }
  }

  private static Path ownJar() {
    try {
      Path source =
          Path.of(KernelSpec.class.getProtectionDomain().getCodeSource().getLocation().toURI());
      if (!Files.isRegularFile(source)) {
        throw new EpifracException("Install the kernel with: java -jar epifrac.jar install-kernel");
      }
      return source;
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }

  private static void removeOlderJars(Path folder, String current) {
    for (Path file : Disk.list(folder)) {
      String name = file.getFileName().toString();
      if (name.matches("epifrac-\\p{XDigit}+\\.jar") && !name.equals(current)) {
        // Windows refuses while a kernel runs from it; the next installation tries again.
        file.toFile().delete();
      }
    }
  }
}
