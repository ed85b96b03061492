package org.epifrac.figure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class SliderTest {
  private static Figure ramp(double slope) {
    return Figure.axes("t", "y")
        .line("", new double[] {0, 1}, new double[] {0, slope})
        .size(300, 300);
  }

  @Test
  void stepsThroughRoundValuesAndEndsExactly() {
    assertThat(Slider.of("order", 0.7, 1, 4, SliderTest::ramp).values())
        .containsExactly(0.7, 0.8, 0.9, 1);
    assertThat(Slider.of("beta1", 1, 2, 3, SliderTest::ramp))
        .hasToString("Slider over β₁ = 1, 1.5, 2.");
  }

  @Test
  void framesShareTheirAxes() {
    var frames = Slider.of("slope", 1, 2, 2, SliderTest::ramp).frames();
    double low = Pixels.of(frames.get(0)).bounds(Ink.BLUE).getHeight();
    double high = Pixels.of(frames.get(1)).bounds(Ink.BLUE).getHeight();
    assertThat(high / low).isCloseTo(2, within(0.03));
  }

  @Test
  void thePageHoldsEveryFrameAndFetchesNothing() {
    String html = Slider.of("\"><script>x", 1, 2, 3, SliderTest::ramp).document().html();
    assertThat(html.split("src=\"data:image/png;base64,", -1)).hasSize(4);
    assertThat(html)
        .contains("type=\"range\"", "max=\"2\"", "&lt;script&gt;x = 1.5")
        .doesNotContain("<script", "http:", "https:", " id=");
  }

  @Test
  void badRangesAreRefused() {
    assertThatThrownBy(() -> Slider.of("a", 2, 1, SliderTest::ramp))
        .hasMessageContaining("smaller first");
    assertThatThrownBy(() -> Slider.of("a", 1, 2, 5000, SliderTest::ramp))
        .hasMessageContaining("2 to 101");
  }
}
