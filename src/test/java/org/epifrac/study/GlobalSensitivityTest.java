package org.epifrac.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.correlation.SpearmansCorrelation;
import org.epifrac.calculus.Derivative;
import org.epifrac.core.internal.Parallel;
import org.epifrac.model.Model;
import org.junit.jupiter.api.Test;

class GlobalSensitivityTest {
  private static final Model MODEL =
      Model.parse("y' = -(a + b + c)*y\ny(0) = 1\na = 1\nb = 1\nc = 1");
  private static final Study CUBE = Study.of(MODEL).vary("a", 0, 1).vary("b", 0, 1).vary("c", 0, 1);

  @Test
  void sobolRecoversTheIndicesOfIshigamisFunction() {
    Outcome ishigami =
        Outcome.formula("sin(2*pi*a - pi)*(1 + 0.1*(2*pi*c - pi)^4) + 7*sin(2*pi*b - pi)^2");
    Sobol sobol = CUBE.samples(4096).sobol(ishigami);
    double first = Math.pow(1 + 0.1 * Math.pow(Math.PI, 4) / 5, 2) / 2;
    double second = 49.0 / 8;
    double joint = 0.01 * Math.pow(Math.PI, 8) * 8 / 225;
    double all = first + second + joint;
    assertCovers(sobol.firstOrder("a"), first / all);
    assertCovers(sobol.firstOrder("b"), second / all);
    assertCovers(sobol.firstOrder("c"), 0);
    assertCovers(sobol.total("a"), (first + joint) / all);
    assertCovers(sobol.total("b"), second / all);
    assertCovers(sobol.total("c"), joint / all);
  }

  @Test
  void sobolIsUnmovedByALargeMeanAndGivesAnIdleInputNothing() {
    Sobol sobol = CUBE.samples(2048).sobol(Outcome.formula("1e6 + a + 2*b"));
    assertCovers(sobol.firstOrder("a"), 0.2);
    assertCovers(sobol.total("b"), 0.8);
    assertThat(sobol.total("c")).isEqualTo(new Index(0, 0, 0));
  }

  @Test
  void prccAgreesWithTheTextbookFormulaForTwoInputs() {
    Prcc prcc =
        Study.of(MODEL)
            .vary("a", 1, 2)
            .varyLog("b", 1, 3)
            .samples(200)
            .prcc(Outcome.formula("a/b + sin(40*a*b)"));
    double[] a = prcc.runs().doubleColumn(0).asDoubleArray();
    double[] b = prcc.runs().doubleColumn(1).asDoubleArray();
    double[] y = prcc.runs().doubleColumn(2).asDoubleArray();
    SpearmansCorrelation rank = new SpearmansCorrelation();
    double ab = rank.correlation(a, b);
    double by = rank.correlation(b, y);
    double r = (rank.correlation(a, y) - ab * by) / Math.sqrt((1 - ab * ab) * (1 - by * by));
    assertThat(prcc.index("a").value()).isCloseTo(r, within(1e-12));
    double t = Math.abs(r) * Math.sqrt(197 / (1 - r * r));
    assertThat(prcc.pValue("a"))
        .isCloseTo(2 * new TDistribution(197).cumulativeProbability(-t), within(1e-10));
    double z = Math.log((1 + r) / (1 - r)) / 2;
    assertThat(prcc.index("a").high()).isCloseTo(Math.tanh(z + 1.96 / 14), within(1e-5));
  }

  @Test
  void theHypercubeHasOnePointInEachStratum() {
    double[] a =
        CUBE.samples(50).prcc(Outcome.formula("a + b")).runs().doubleColumn("a").asDoubleArray();
    assertThat(Arrays.stream(a).mapToInt(x -> (int) (50 * x)).sorted().toArray())
        .isEqualTo(IntStream.range(0, 50).toArray());
  }

  @Test
  void anOutcomeOfOneInputGivesOneAndZeros() {
    Prcc prcc = CUBE.samples(100).prcc(Outcome.formula("exp(-5*b)"));
    assertThat(prcc.index("b").value()).isCloseTo(-1, within(1e-9));
    assertThat(prcc.index("a").value()).isCloseTo(0, within(1e-6));
    assertThat(prcc.quantile(0.5)).isCloseTo(Math.exp(-2.5), withinPercentage(5));
  }

  @Test
  void resultsDependOnTheSeedAndNotOnTheThreads() {
    Study study = Study.of(MODEL, Derivative.caputo(0.9), 1).varyBy(0.2, "a", "order").samples(16);
    Outcome outcome = Outcome.finalValue("y");
    Supplier<List<Index>> run =
        () -> List.of(study.prcc(outcome).index("order"), study.sobol(outcome).total("a"));
    assertThat(Parallel.withThreads(1, run)).isEqualTo(Parallel.withThreads(3, run));
    assertThat(study.seed(2).prcc(outcome).index("order")).isNotEqualTo(run.get().get(0));
    assertThat(study.inputs().get(1).high()).isEqualTo(1);
  }

  @Test
  void refusesWhatCannotBeEstimated() {
    assertThatThrownBy(() -> CUBE.prcc(Outcome.formula("(a + 1) - a")))
        .hasMessageContaining("in every run");
    assertThatThrownBy(() -> CUBE.samples(16).sobol(Outcome.formula("2")))
        .hasMessageContaining("in every run");
    assertThatThrownBy(() -> CUBE.samples(5).prcc(Outcome.formula("a")))
        .hasMessageContaining("at least 16");
    assertThatThrownBy(() -> CUBE.samples(2_000_000).sobol(Outcome.formula("a")))
        .hasMessageContaining("fewer samples");
    assertThatThrownBy(() -> Study.of(MODEL).prcc(Outcome.formula("a")))
        .hasMessageContaining("vary(");
  }

  private static void assertCovers(Index index, double truth) {
    assertThat(index.value()).isCloseTo(truth, within(0.01));
    assertThat(truth).isBetween(index.low(), index.high());
    assertThat(index.high() - index.low()).isLessThan(0.15);
  }
}
