package org.epifrac.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.epifrac.expression.Expression;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class FlowsTest {
  static List<String> bundled() {
    return Model.bundledNames();
  }

  @ParameterizedTest
  @MethodSource("bundled")
  void flowsAndGainsLessLossesAddUpToTheRates(String name) {
    Model model = Model.load(name);
    Map<String, Double> point = new HashMap<>(model.values());
    Random random = new Random(1);
    model.compartments().forEach(c -> point.put(c, 1 + random.nextDouble()));
    for (String c : model.compartments()) {
      double net = 0;
      for (Flow flow : model.flows()) {
        double rate = flow.rate().evaluate(point);
        assertThat(rate).isPositive();
        net += flow.to().orElse("").equals(c) ? rate : flow.from().orElse("").equals(c) ? -rate : 0;
      }
      double rate = model.rate(c).evaluate(point);
      assertThat(net).isCloseTo(rate, within(1e-10));
      assertThat(
              Expression.sum(model.gains(c)).minus(Expression.sum(model.losses(c))).evaluate(point))
          .isCloseTo(rate, within(1e-10));
    }
  }

  @Test
  void aBranchIsTwoArrowsFromItsSource() {
    assertThat(Model.load("gu2021").flows())
        .map(Flow::toString)
        .contains("S -> E : force*S", "E -> A : eta*nu*E", "E -> I : (1 - nu)*eta*E", "E -> : mu*E")
        .hasSize(14);
  }

  @Test
  void birthsInProportionToThePopulationComeFromOutside() {
    assertThat(Model.parse(ModelTest.SIR).flows())
        .map(Flow::toString)
        .contains("-> S : mu*N", "I -> : mu*I", "S -> I : beta*S*I/N")
        .hasSize(6);
  }

  @Test
  void aTermGainedTwiceAndLostOnceComesOnceFromOutside() {
    assertThat(Model.load("shah2022").flows())
        .map(Flow::toString)
        .contains("W -> X : gamma*W", "-> Y : gamma*W");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          b*S*I - k*E       | E*k - g*I         | b*S*I         | 0
          (1 - p)*b*S*I - k*E | p*b*S*I + k*E - g*I | (1 - p)*b*S*I | p*b*S*I
          b*S*I - k*E       | p*k*E - g*I       | b*S*I         | 0
          b*S*I - total*E   | k*E - g*I         | b*S*I         | 0
          b*S*I - E/period  | k*E - g*I         | b*S*I         | 0
          b*S*I - 0.3*E     | 0.2*E - g*I       | b*S*I         | 0
          b*S*I - k*E       | k*E - (g - p)*I   | b*S*I         | p*I
          (b - p)*S*I - k*E | k*E - g*I         | (b - p)*S*I   | 0
          b*S*I - k*E       | g*E - g*I         | b*S*I         | g*E
          S*(1 - exp(-b*I)) - k*E | k*E - g*I   | S*(1 - exp(-b*I)) | 0
          S*(1 - (1 - p)^I) - k*E | k*E - g*I   | S*(1 - (1 - p)^I) | 0
          S*(1 - 1/(1 + I)) - k*E | k*E - g*I   | S*(1 - 1/(1 + I)) | 0
          b*(1 - E - I - C)*I - k*E | k*E - g*I | b*(1 - E - I - C)*I | 0
          b*(g - I - C)*I/g - k*E | k*E - g*I   | b*(g - I - C)*I/g | 0
          -k*E              | (b*(1 - C) - g)*I | 0             | b*(1 - C)*I
          -k*E              | (b*S - g - p*C)*I | 0             | b*S*I
          -k*E              | (b*S - p*C)*I     | 0             | b*S*I
          b*S*I + (p - 1)*k*E | (1 - p)*k*E - g*I | b*S*I       | 0
          """)
  void newInfectionsAreGainsThatNoInfectedCompartmentLoses(
      String e, String i, String newE, String newI) {
    Model model =
        Model.parse(
            """
            infected E, I
            C' = k*E
            S' = -b*S*I
            E' = %s
            I' = %s
            S(0) = 1
            E(0) = 0
            I(0) = 1
            C(0) = 0
            b = 1
            k = 1/period
            period = 4
            g = 0.5
            p = 0.1
            total = k + g
            """
                .formatted(e, i));
    assertThat(model.newInfections("E")).hasToString(newE);
    assertThat(model.newInfections("I")).hasToString(newI);
    assertThat(model.with("new I = g*S").newInfections("I")).hasToString("g*S");
  }
}
