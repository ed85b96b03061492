package org.epifrac.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.epifrac.core.internal.Csv;
import org.epifrac.core.internal.Numbers;
import org.epifrac.core.internal.Parallel;

class CoreTest {
  @Property(tries = 500, seed = "1")
  void exactNumbersReadBack(@ForAll long bits) {
    double value = Double.longBitsToDouble(bits * 0x9E3779B97F4A7C15L) + 0.0;
    assertThat(Double.valueOf(Numbers.exact(value))).isEqualTo(Double.valueOf(value));
  }

  @Example
  void readableNumbersKeepWholeDigits() {
    assertThat(Numbers.readable(219768233.4)).isEqualTo("219768233");
    assertThat(Numbers.readable(-1.23456789e-7)).isEqualTo("-1.234568e-7");
  }

  @Example
  void csvTextNeverBecomesAFormula() {
    assertThat(Csv.row("=1+1", "-0.5", "-a", "a,\"b\"", -2.0))
        .isEqualTo("'=1+1,-0.5,'-a,\"a,\"\"b\"\"\",-2");
  }

  @Example
  void parallelWorkKeepsOrderAndWarnsOnce() {
    List<String> warnings = new ArrayList<>();
    assertThat(Notices.collecting(warnings::add, () -> Parallel.withThreads(3, () -> squares(4))))
        .containsExactly(0, 1, 4, 9);
    assertThat(warnings).containsExactly("same");
  }

  @Example
  void parallelWorkReportsItsFirstFailure() {
    assertThatThrownBy(() -> Parallel.withThreads(3, () -> squares(100))).hasMessage("task 5");
  }

  @Example
  void parallelWorkStopsOnAnInterrupt() {
    for (int threads : new int[] {1, 2}) {
      Thread.currentThread().interrupt();
      assertThatThrownBy(() -> Parallel.withThreads(threads, () -> Parallel.map("", 9, i -> i)))
          .isInstanceOf(StoppedException.class);
    }
  }

  private static List<Integer> squares(int count) {
    return Parallel.map(
        "Squares",
        count,
        i -> {
          Notices.warn("same");
          if (i >= 5) {
            throw new EpifracException("task " + i);
          }
          return i * i;
        });
  }
}
