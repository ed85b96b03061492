import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** For the launcher: replaces Epifrac's own classes in the built jar, and keeps the libraries. */
final class RefreshJar {
  private static final String OWN = "org/epifrac";

  private RefreshJar() {}

  /** Takes the folder of compiled classes, then the jar. */
  public static void main(String[] arguments) throws IOException {
    Path classes = Path.of(arguments[0]);
    try (FileSystem jar = FileSystems.newFileSystem(Path.of(arguments[1]))) {
      for (Path old : walk(jar.getPath(OWN), Comparator.reverseOrder())) {
        Files.delete(old);
      }
      for (Path file : walk(classes.resolve(OWN), Comparator.naturalOrder())) {
        Files.copy(file, jar.getPath(classes.relativize(file).toString()));
      }
    }
  }

  private static List<Path> walk(Path folder, Comparator<Path> order) throws IOException {
    try (Stream<Path> paths = Files.walk(folder)) {
      return paths.sorted(order).toList();
    }
  }
}
