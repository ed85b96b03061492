package org.epifrac.algebra.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import cc.redberry.rings.poly.multivar.MultivariateFactorization;
import cc.redberry.rings.poly.multivar.MultivariatePolynomial;
import java.util.concurrent.CompletableFuture;
import org.apache.commons.math3.fraction.BigFraction;
import org.epifrac.core.StoppedException;
import org.junit.jupiter.api.Test;

class BudgetTest {
  private final CompletableFuture<Thread> worker = new CompletableFuture<>();

  @Test
  void endlessWorkInsideRingsIsGivenUpAndItsThreadEnds() throws Exception {
    var polynomial = MultivariatePolynomial.parse("(x^2 + y^2*z + 1)*(x^2*z^2 + y^3 + 2)");
    assertThat(
            Budget.attempt(
                0.05,
                () -> {
                  worker.complete(Thread.currentThread());
                  Budget.superviseRings();
                  while (true) {
                    MultivariateFactorization.Factor(polynomial);
                  }
                }))
        .isEmpty();
    assertEnded();
  }

  @Test
  void anInterruptStopsBothTheCallerAndTheWork() throws Exception {
    Thread caller = Thread.currentThread();
    assertThatThrownBy(
            () ->
                Budget.attempt(
                    1000,
                    () -> {
                      worker.complete(Thread.currentThread());
                      caller.interrupt();
                      while (true) {
                        Budget.check();
                      }
                    }))
        .isInstanceOf(StoppedException.class);
    assertThat(Thread.interrupted()).isFalse();
    assertEnded();
  }

  @Test
  void doublesAreReadAsTheFractionsTheyStandFor() {
    assertThat(Exact.fraction(1 / (67.7 * 365))).isEqualTo(new BigFraction(2, 49421));
    assertThat(Exact.fraction(0.1 + 0.2)).isEqualTo(new BigFraction(3, 10));
    assertThat(Exact.fraction(-1.0 / 3)).isEqualTo(new BigFraction(-1, 3));
  }

  private void assertEnded() throws Exception {
    worker.get().join(120_000);
    assertThat(worker.get().isAlive()).isFalse();
  }
}
