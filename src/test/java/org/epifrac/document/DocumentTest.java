package org.epifrac.document;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class DocumentTest {
  private static final Document LABELS = Document.of("<script> 50% of $x_1$ \\input{a} é β");

  @Test
  void textStaysTextInHtml() {
    assertThat(LABELS.html())
        .contains("&lt;script&gt; 50% of <span>$</span>x_1<span>$</span> <span>\\</span>input");
  }

  @Test
  void textStaysTextInLatex() {
    assertThat(LABELS.latex().strip())
        .isEqualTo(
            "\\(<\\)script\\(>\\) 50\\% of \\$x\\_1\\$ \\(\\backslash\\)input\\{a\\} \\'{e}"
                + " \\(\\beta\\)");
  }

  @Test
  void wordsInMathematicsAreEscapedAndNumbersTypeset() {
    assertThat(Document.builder().math("a}$", " = ", 2.5e-9).build().latex())
        .contains("\\text{a}\\} \\$", "2.5 \\times 10^{-9}");
  }

  @Test
  void plainTablesAlignNumbersRight() {
    Document table =
        Document.builder()
            .table(List.of("name", "value"), List.of(List.of("a", 1 / 3.0), List.of("bb", 20)))
            .build();
    assertThat(table.text()).isEqualTo("name      value\na     0.3333333\nbb           20");
  }
}
