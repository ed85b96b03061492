package org.epifrac.cli;

import org.epifrac.core.EpifracException;
import picocli.CommandLine.Command;

/** Listed for the help; the launcher runs the tests itself, since they rebuild this jar. */
@Command(name = "test", description = "Run all tests and checks (in a checkout).")
final class TestCommand extends Subcommand {
  @Override
  public Integer call() {
    throw new EpifracException("The tests need the sources. Run ./epifrac test in a checkout.");
  }
}
