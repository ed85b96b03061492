package org.epifrac.calculus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.epifrac.calculus.Derivative.caputo;
import static org.epifrac.calculus.Derivative.classical;
import static org.epifrac.calculus.Derivative.fractalPower;
import static org.epifrac.calculus.Derivative.piecewise;

import java.util.List;
import org.epifrac.core.EpifracException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DerivativeTest {
  // At α = 1/2, B = 1/2 + 1/(2√π), so a = b = 0.63930917.
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "classical; 0; 1; 1; 1",
        "caputo(0.5); 0; 1; 0.5; 1",
        "caputo-fabrizio(0.75); 0.25; 0.75; 1; 1",
        "atangana-baleanu(0.5); 0.63930917; 0.63930917; 0.5; 1",
        "fractal-power(0.5,0.8); 0; 1; 0.5; 0.8",
        "fractal-exponential(0.75,0.8); 0.25; 0.75; 1; 0.8",
        "fractal-mittag-leffler(0.5,0.8); 0.63930917; 0.63930917; 0.5; 0.8"
      })
  void coefficientsAndText(String text, double a, double b, double k, double nu) {
    Derivative derivative = Derivative.parse(text);
    assertThat(new double[] {derivative.a(), derivative.b(), derivative.k(), derivative.nu()})
        .containsExactly(new double[] {a, b, k, nu}, within(1e-6));
    assertThat(derivative).hasToString(text);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "caputoFabrizio(.5)",
        " Caputo Fabrizio ( 1/2 ) ",
        "caputo–fabrizio(5e-1)",
        "CAPUTO_FABRIZIO(0.5)"
      })
  void readsOtherSpellings(String text) {
    assertThat(Derivative.parse(text)).isEqualTo(Derivative.caputoFabrizio(0.5));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "caputo(0); must lie in (0, 1]",
        "caputo(1.2); must lie in (0, 1]",
        "caputo(0/0); must lie in (0, 1]",
        "fractal-power(0.9,-1); fractal order",
        "caputo; needs an order",
        "caputo(0.9; is missing at the end",
        "caputo(0.9)x; left over",
        "kaputo(0.9); no derivative named",
        "classical(1); takes no order",
        "fractal-power(0.9); needs two orders",
        "atangana-baleanu(0.9,0.8); takes one order",
        "piecewise(classical,5); is missing",
        "piecewise(classical,0,caputo(0.9)); increase from 0",
        "piecewise(classical,5,caputo(0.9),4,classical); 4 follows 5",
        "piecewise(classical,5,piecewise(classical,6,classical)); cannot itself be piecewise"
      })
  void refusesWithTheCause(String text, String cause) {
    assertThatThrownBy(() -> Derivative.parse(text))
        .isInstanceOf(EpifracException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void piecesKeepTheirOrderAndReadBack() {
    Derivative derivative =
        piecewise(classical(), 50, caputo(0.9, 0.8), 75.5, fractalPower(0.7, 0.6));
    assertThat(derivative.pieces())
        .extracting(Derivative.Piece::start)
        .containsExactly(0.0, 50.0, 75.5);
    assertThat(Derivative.parse(derivative.toString()))
        .isEqualTo(derivative)
        .hasSameHashCodeAs(derivative);
    assertThat(derivative.orders()).containsExactly(0.9, 0.8, 0.7);
    assertThatThrownBy(derivative::a).hasMessageContaining("pieces()");
    assertThatThrownBy(() -> piecewise(classical(), 5, classical(), 6))
        .hasMessageContaining("ending with a derivative");
  }

  @Test
  void ordersCanBeReplaced() {
    assertThat(classical().withOrder(0.5)).isEqualTo(caputo(0.5));
    assertThat(
            piecewise(classical(), 5, caputo(0.9), 7, fractalPower(0.8, 0.7))
                .withOrder(0.5)
                .withNu(0.6))
        .hasToString("piecewise(classical,5,caputo(0.5),7,fractal-power(0.5,0.6))");
    assertThatThrownBy(() -> caputo(0.5).withNu(0.5)).hasMessageContaining("no fractal order");
    assertThatThrownBy(() -> caputo(0.5, 0.6).order()).hasMessageContaining("several orders");
  }

  @Test
  void aWrongCountOfOrdersNamesTheCompartments() {
    assertThatThrownBy(() -> caputo(0.9, 0.8).requireFits(List.of("S", "I", "R")))
        .hasMessageContaining("has 2 orders, but the model has 3 compartments (S, I, R)");
  }
}
