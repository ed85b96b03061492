package org.epifrac.endtoend;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The code cells of a notebook file, read and written without the code under test. */
record Cells(List<JsonNode> code) {
  private static final ObjectMapper JSON = new ObjectMapper();

  static Path write(Path file, String kernel, String... sources) throws IOException {
    var spec = Map.of("name", kernel, "display_name", kernel, "language", "java");
    var notebook = JSON.createObjectNode().put("nbformat", 4).put("nbformat_minor", 4);
    notebook.putObject("metadata").putPOJO("kernelspec", spec);
    var cells = notebook.putArray("cells");
    Arrays.stream(sources)
        .map(source -> cells.addObject().put("cell_type", "code").put("source", source))
        .forEach(
            cell ->
                cell.putNull("execution_count").putPOJO("metadata", Map.of()).putArray("outputs"));
    JSON.writeValue(file.toFile(), notebook);
    return file;
  }

  static Cells read(Path file) throws IOException {
    return new Cells(
        JSON.readTree(file.toFile())
            .path("cells")
            .valueStream()
            .filter(cell -> cell.has("outputs"))
            .toList());
  }

  List<JsonNode> outputs(int cell) {
    return code.get(cell).path("outputs").valueStream().toList();
  }

  List<JsonNode> outputs() {
    return code.stream().flatMap(cell -> cell.path("outputs").valueStream()).toList();
  }

  List<JsonNode> errors() {
    return outputs().stream().filter(output -> output.has("traceback")).toList();
  }

  /** What the cell shows in one media type. */
  String shown(int cell, String type) {
    return outputs(cell).stream()
        .map(output -> text(output.path("data").path(type)))
        .collect(Collectors.joining());
  }

  static String text(JsonNode lines) {
    return lines.isArray()
        ? lines.valueStream().map(JsonNode::asText).collect(Collectors.joining())
        : lines.asText();
  }
}
