package org.epifrac.claim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.math.MathContext;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Scale;
import org.epifrac.core.EpifracException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PrintedNumbersTest {
  private static PrintedNumbers read(String text) {
    return PrintedNumbers.read(text, BigDecimal.ZERO);
  }

  private static boolean agrees(String text, double... values) {
    return read(text).agreeWith(values);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1.0779                | 1.07794    | 1.07796
          1.0780                | 1.07796    | 1.0781
          31,767                | 31767.4    | 31767.6
          31\u202f767           | 31766.6    | 31766.4
          1,234,567.8           | 1234567.84 | 1234567.86
          8900                  | 8900.4     | 8903
          1.2e-3                | 0.00124    | 0.00126
          1.20E+3               | 1204       | 1206
          1.2 × 10^-3           | 0.00116    | 0.00114
          1.2×10⁻³              | 0.00124    | 0.00126
          1.2 × 10−3            | 0.00124    | 0.00126
          1.2 \\times 10^{-3}   | 0.00124    | 0.00126
          1.2*10^(3)            | 1240       | 1260
          10^6                  | 1.4e6      | 1.6e6
          −0.0014               | -0.00144   | 0.0014
          .5                    | 0.54       | 0.56
          47%                   | 0.474      | 0.476
          222.6 million         | 222.64e6   | 222.66e6
          R0 = 1.08             | 1.084      | 1.086
          β₁ ≈ 0.7, as c_12 is. | 0.74       | 0.76
          S(0) = 999.           | 999.4      | 999.6
          0                     | 1e-12      | 0.001
          0.00                  | 0.004      | 0.006
          """)
  void theLastPrintedDigitSetsThePrecision(String text, double inside, double outside) {
    assertThat(agrees(text, inside)).isTrue();
    assertThat(agrees(text, outside)).isFalse();
  }

  @Test
  void readsLists() {
    assertThat(agrees("(6.61, 0, 4.636)", 6.6104, 0, 4.6364)).isTrue();
    assertThat(agrees("S = 31,767, E* = 2.5e3; I1 = -3", 31767, 2510, -3.2)).isTrue();
    assertThat(agrees("0.5,100,0.25", 0.5, 100, 0.25)).isTrue();
    assertThat(agrees("10–20", 10, 20)).isTrue();
    assertThat(agrees("(5)", 5)).isTrue();
    assertThat(agrees("6.61, 4.63", 6.61, 4.64)).isFalse();
  }

  @Test
  void aTieMayRoundEitherWay() {
    assertThat(agrees("0.12", 0.125)).isTrue();
    assertThat(agrees("0.13", 0.125)).isTrue();
  }

  @Test
  void saysHowTheNumbersMiss() {
    assertThat(read("1.07").gap(new double[] {1.079})).contains("cut digits off");
    assertThat(read("1.0779").gap(new double[] {1.084109})).contains("0.57% smaller");
    assertThat(read("0.98347").gap(new double[] {0.00193495})).contains("508 times");
    assertThat(read("1, 2, 3").gap(new double[] {1, 7, 3})).contains("number 2 of 3");
  }

  @Test
  void refusesWhatItCannotCompare() {
    assertThatThrownBy(() -> agrees("stable", 1)).hasMessageContaining("no printed number");
    assertThatThrownBy(() -> agrees("1,08", 1.08)).hasMessageContaining("2 number(s), [1, 8]");
    assertThatThrownBy(() -> agrees("1.08", Double.NaN)).isInstanceOf(EpifracException.class);
  }

  @Property(tries = 200, seed = "1")
  void aRoundedValueAgreesAndItsNeighbourDoesNot(
      @ForAll @DoubleRange(min = 1, max = 9) @Scale(12) double mantissa,
      @ForAll @IntRange(min = -30, max = 30) int exponent,
      @ForAll @IntRange(min = 1, max = 9) int digits) {
    double value = mantissa * Math.pow(10, exponent);
    BigDecimal printed = BigDecimal.valueOf(value).round(new MathContext(digits));
    assertThat(agrees(printed.toString(), value)).isTrue();
    assertThat(agrees(printed.add(printed.ulp()).toString(), value)).isFalse();
  }
}
