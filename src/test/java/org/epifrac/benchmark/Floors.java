package org.epifrac.benchmark;

import org.epifrac.model.Rates;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.CompilerControl;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** Hand-written code on the classical equations, and the compiled rates beside it. */
@State(Scope.Thread)
public class Floors {
  private final HandWritten hand = new HandWritten(Problem.MODEL);
  private final Rates rates = Problem.MODEL.rates();
  private final double[] state = Problem.MODEL.initialState();
  private final double[] out = new double[state.length];

  @Benchmark
  public double heun() {
    return hand.heun(Problem.DAYS, Problem.STEPS);
  }

  @Benchmark
  public double dormandPrince() {
    return hand.dormandPrince(Problem.DAYS, 1e-8);
  }

  // Not inlined, or the compiler would lift the unchanging arithmetic out of the caller's loop.
  @CompilerControl(CompilerControl.Mode.DONT_INLINE)
  public void handWrittenRates() {
    hand.computeDerivatives(0, state, out);
  }

  @CompilerControl(CompilerControl.Mode.DONT_INLINE)
  public void compiledRates() {
    rates.evaluate(0, state, out);
  }
}
