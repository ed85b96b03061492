package org.epifrac.figure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.epifrac.core.Notices;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EncodingTest {
  @TempDir Path folder;

  private static Figure labelled(String text) {
    return Figure.axes(text, text)
        .line(text + "!", new double[] {0, 1}, new double[] {1, 2})
        .title(text)
        .size(300, 220);
  }

  @Test
  void greekLettersStayDistinctInEveryFormat() {
    // A format that lost them would show the same box, or nothing, for both.
    Figure beta = labelled("β₁");
    Figure lambda = labelled("Λ₂");
    assertThat(beta.png()).isNotEqualTo(lambda.png());
    assertThat(beta.svg()).isNotEqualTo(lambda.svg()).doesNotContain("<text");
    assertThat(beta.pdf()).isNotEqualTo(lambda.pdf());
    assertThat(new String(beta.pdf(), StandardCharsets.ISO_8859_1)).doesNotContain("Tj");
  }

  @Test
  void markupInLabelsStaysText() {
    for (String text :
        List.of("<html><b>x</b>", "<script>alert(1)</script>", "$x_1$", "a\nb\0", "")) {
      Figure figure = labelled(text);
      assertThat(figure.svg()).doesNotContain("<script", "<b>");
      assertThat(figure.document().html()).doesNotContain("<script", "<b>");
    }
    assertThat(labelled("<html><b>x</b>").png()).isNotEqualTo(labelled("<html><b>x</i>").png());
  }

  @Test
  void savesByTheEndingOfTheName() throws IOException {
    Path png = folder.resolve("new folder/a.PNG");
    labelled("β").save(png).save(folder.resolve("a.svg")).save(folder.resolve("a.pdf").toString());
    assertThat(ImageIO.read(png.toFile()).getWidth()).isEqualTo(4 * 300);
    assertThat(Files.readString(folder.resolve("a.svg"))).contains("viewBox=\"0 0 300 220\"");
    // 300 by 220 pixels at 96 to the inch are 225 by 165 points.
    assertThat(Files.readString(folder.resolve("a.pdf"), StandardCharsets.ISO_8859_1))
        .startsWith("%PDF")
        .containsPattern("MediaBox \\[0 0 22(5|4\\.99)[.\\d]* 16(5|4\\.99)");
    assertThatThrownBy(() -> labelled("β").save(folder.resolve("a.jpg")))
        .hasMessageContaining(".png, .svg or .pdf");
    assertThatThrownBy(() -> labelled("β").save(png.resolve("a.png")))
        .hasMessageContaining("Cannot write");
  }

  @Test
  void aFigureWithoutItsDataDoesNotReplaceAFile() throws IOException {
    Path file = Files.writeString(folder.resolve("a.svg"), "earlier");
    List<String> warnings = new ArrayList<>();
    Notices.collecting(warnings::add, () -> labelled("β").lacking("Fetch them.").save(file));
    assertThat(file).hasContent("earlier");
    assertThat(warnings).singleElement().asString().contains("not written", "Fetch them.");
  }

  @Test
  void twentySixFiguresOfFiveCurvesFitInThreeMegabytes() {
    double[] t = IntStream.range(0, 2000).mapToDouble(i -> i / 10.0).toArray();
    Figure figure = Figure.axes("Time (days)", "Infected I").title("Figure 1. Infections");
    for (int k = 1; k <= 5; k++) {
      double scale = 10.0 * k;
      figure =
          figure.line(
              "α = 0." + k, t, Arrays.stream(t).map(x -> x * Math.exp(-x / scale)).toArray());
    }
    assertThat(26 * figure.document().html().length()).isLessThan(2_000_000);
  }
}
