package org.epifrac.calculus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.special.Gamma;
import org.assertj.core.data.Percentage;
import org.epifrac.core.EpifracException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MittagLefflerTest {
  private static final Percentage PROMISE = withinPercentage(1e-10);

  /** From mpmath: the series with enough digits for its cancellation, or the asymptotic series. */
  @ParameterizedTest
  @CsvSource({
    "0.02, 1, 1.03, 3991.5144133788859",
    "0.1, 1, -1e12, 9.3577872091201383e-13",
    "0.1, 1, -1.05, 0.47333776665590641",
    "0.3, 0.3, -1e4, 2.3108790665424754e-9",
    "0.3, 0.3, -1e4, 2.3108790665424754e-9",
    "0.5, 5.5, -10, 0.0034478631688558589",
    "0.5, 30, 25, 4.5139909311135246e+190",
    "0.75, 1, -30, 0.0095166926931171289",
    "0.9, 1, 25, 3727779799664919.8",
    "0.9, 0.9, -100, 9.7850635889096909e-6",
    "0.9, -1.5, -3, -0.041496780088940157",
    "0.99, 1, -10, 0.0013478638060832084",
    "0.999999, 1, -1e4, 1.0002006370985015e-10",
    "0.999999, 1, -30, 3.5813763884124528e-8",
    "0.999999, 0.3, -10, -0.029447777604241696",
    "1, 0.3, -30, -0.0082873242123762392",
    "1.000001, 1, -30, -3.5813543636690196e-8",
    "1.5, 1, -100, -0.0027898467733372399",
    "3, 0.3, -1e4, 233616.45280468512",
    "4.5, 2, -1e4, -9.0838372902715417"
  })
  void matchesHighPrecisionValues(double alpha, double beta, double z, double expected) {
    assertThat(MittagLeffler.of(alpha, beta, z)).isCloseTo(expected, PROMISE);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-9, 0.3, 1, 2.5, 7, 20})
  void matchesClosedForms(double x) {
    assertThat(MittagLeffler.of(1, -30 * x)).isCloseTo(Math.exp(-30 * x), PROMISE);
    assertThat(MittagLeffler.of(1, 2, -x)).isCloseTo(-Math.expm1(-x) / x, PROMISE);
    assertThat(MittagLeffler.of(2, -x * x)).isCloseTo(Math.cos(x), PROMISE);
    assertThat(MittagLeffler.of(2, 2, x * x)).isCloseTo(Math.sinh(x) / x, PROMISE);
    assertThat(MittagLeffler.of(0.5, -x)).isCloseTo(Math.exp(x * x) * Erf.erfc(x), PROMISE);
  }

  @Property(tries = 200, seed = "1")
  void obeysItsRecurrence(
      @ForAll @DoubleRange(min = 0.05, max = 1) double alpha,
      @ForAll @DoubleRange(min = 0.1, max = 1.5) double beta,
      @ForAll @DoubleRange(min = -200, max = 1) double z) {
    assertThat(MittagLeffler.of(alpha, beta, z) - z * MittagLeffler.of(alpha, alpha + beta, z))
        .isCloseTo(1 / Gamma.gamma(beta), PROMISE);
  }

  @Test
  void edges() {
    assertThat(MittagLeffler.of(0.7, 0)).isEqualTo(1);
    assertThat(MittagLeffler.of(0.7, 0, 0)).isZero();
    assertThat(MittagLeffler.of(0.1, 1e300)).isInfinite();
    assertThat(MittagLeffler.of(0.1, -1e300)).isCloseTo(1e-300 / Gamma.gamma(0.9), PROMISE);
    assertThatThrownBy(() -> MittagLeffler.of(0, 1)).isInstanceOf(EpifracException.class);
    assertThatThrownBy(() -> MittagLeffler.of(0.5, Double.NaN)).hasMessageContaining("finite");
  }
}
