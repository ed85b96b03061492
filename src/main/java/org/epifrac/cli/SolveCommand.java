package org.epifrac.cli;

import static org.epifrac.cli.ModelArguments.positive;

import org.epifrac.core.EpifracException;
import org.epifrac.solver.Solution;
import org.epifrac.solver.Solver;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "solve", description = "Solve a model and print its compartments as CSV.")
final class SolveCommand extends Subcommand {
  @Mixin private ModelArguments model = new ModelArguments();

  @Option(names = "--until", paramLabel = "T", required = true, description = "The last time.")
  private String until = "";

  @Option(names = "--every", paramLabel = "DT", description = "Time between rows. Default: 1.")
  private String every = "1";

  @Mixin private DerivativeOption derivative = new DerivativeOption();

  @Option(
      names = "--method",
      paramLabel = "M",
      description =
          "auto (default), abm, adams-bashforth, newton-polynomial, euler, rk2, rk4 or nsfd.")
  private String method = "auto";

  @Option(names = "--step", paramLabel = "H", description = "For every method but auto.")
  private @Nullable String step;

  @Option(names = "--tolerance", paramLabel = "E", description = "For auto. Default: 1e-8.")
  private @Nullable String tolerance;

  @Override
  public Integer call() {
    Solution solution =
        solver()
            .every(positive("--every", every))
            .solve(model.model(), derivative.derivative(), positive("--until", until));
    out().print(solution.csv());
    return 0;
  }

  private Solver solver() {
    if (method.equalsIgnoreCase("auto")) {
      if (step != null) {
        throw new EpifracException(
            "The default method chooses its own steps. Drop --step, or add --method, such as abm.");
      }
      return tolerance == null
          ? Solver.auto()
          : Solver.auto().tolerance(positive("--tolerance", tolerance));
    }
    // Built first, so that an unknown method is reported before its missing step.
    Solver fixed = Solver.of(method, step == null ? 1 : positive("--step", step));
    if (step == null) {
      throw new EpifracException("--method " + method + " needs --step, such as --step 0.01.");
    }
    if (tolerance != null) {
      throw new EpifracException(
          "--tolerance is for the method auto; the accuracy of "
              + method
              + " follows from --step.");
    }
    return fixed;
  }
}
