package org.epifrac.endtoend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The launcher's choices, on a PATH where Java, Maven and the installers are stand-ins. */
class LauncherIT {
  @TempDir Path folder;
  private Path bin;

  @BeforeEach
  void layOutABuiltProject() throws IOException {
    bin = Files.createDirectory(folder.resolve("bin"));
    for (String tool : List.of("bash", "cp", "cat", "dirname", "find", "mkdir", "rm", "touch")) {
      Files.copy(Program.require(tool), bin.resolve(tool));
    }
    standIn("java", "command -v jupyter; true");
    for (String name : List.of("kernel", "src", "target")) {
      Files.createDirectory(folder.resolve(name));
    }
    Files.copy(Program.LAUNCHER, folder.resolve("epifrac"));
    Files.createFile(folder.resolve("pom.xml"));
    Files.createFile(folder.resolve("target/epifrac.jar"));
  }

  private void standIn(String name, String script) throws IOException {
    Files.setPosixFilePermissions(
        Files.writeString(bin.resolve(name), "#!/usr/bin/env bash\n" + script + "\n"),
        PosixFilePermissions.fromString("rwxr-xr-x"));
  }

  private Program.Result launch(String command) throws Exception {
    return Program.in(folder, bin.resolve("bash"), "./epifrac", command)
        .with("PATH", bin)
        .without("JAVA_HOME")
        .run();
  }

  @Test
  void usesJupyterFromThePath() throws Exception {
    standIn("jupyter", "[[ $1 == nbconvert ]]");
    assertThat(launch("reproduce")).isEqualTo(new Program.Result(0, bin + "/jupyter\n", ""));
  }

  @Test
  void rootGetsDebiansPackages() throws Exception {
    assumeTrue(System.getProperty("user.name").equals("root"));
    standIn("apt-get", "echo \"$@\"; cp bin/java bin/jupyter");
    var result = launch("reproduce").assertSuccess();
    assertThat(result.out()).isEqualTo(bin + "/jupyter\n");
    assertThat(result.err()).contains("install", "jupyter-nbconvert");
  }

  @Test
  void othersGetAVirtualEnvironmentOnceItIsWhole() throws Exception {
    standIn("python3", "mkdir -p \"$4/bin\"; cp bin/pip \"$4/bin/python\"");
    standIn("pip", "exit 1");
    var failed = launch("lab");
    assertThat(failed.code()).isEqualTo(1);
    assertThat(failed.err()).contains("Jupyter could not be installed");

    standIn("pip", "cp bin/java \"$(dirname \"$0\")/jupyter\"");
    String jupyter = folder + "/.cache/epifrac/venv/bin/jupyter\n";
    assertThat(launch("lab").assertSuccess().out()).isEqualTo(jupyter);
    assertThat(launch("lab")).isEqualTo(new Program.Result(0, jupyter, ""));
  }

  @Test
  void failedBuildIsShownAndNeverRunsTheOldJar() throws Exception {
    Files.createFile(folder.resolve("target/building"));
    standIn("mvn", "echo 'cannot find symbol'; exit 1");
    standIn("java", "echo ran");
    for (int attempt = 0; attempt < 2; attempt++) {
      var result = launch("solve");
      assertThat(result.code()).isEqualTo(1);
      assertThat(result.out()).isEmpty();
      assertThat(result.err()).contains("cannot find symbol", "the build failed");
    }
  }

  @Test
  void missingMavenIsNamed() throws Exception {
    Files.delete(folder.resolve("target/epifrac.jar"));
    assertThat(launch("solve").err()).contains("Maven is needed");
  }
}
