package org.epifrac.endtoend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;

/** A user's session in Jupyter, and the exported page, in a real browser with no network. */
class BrowserIT {
  private static final String LABEL = "<script>document.title='ran'</script> 50% of $x_1$";
  private static final String MODEL =
      """
      var sir = model(\"""
          title LABEL
          dS/dt = -beta*S*I
          dI/dt = beta*S*I - I/5
          S(0) = 0.99  # LABEL
          I(0) = 0.01
          beta = 0.5
          \""");
      sir\
      """
          .replace("LABEL", LABEL);
  private static final String FIGURE = "plot(solve(sir, caputo(0.9), 50), \"I\")";
  private static final String SLIDER =
      """
      slider("LABEL", new double[] {0.7, 0.8, 0.9}, a -> plot(solve(sir, caputo(a), 50), "I"))\
      """
          .replace("LABEL", LABEL);
  private static final String LONG_SOLVE = "Solver.of(\"abm\", 1e-6).solve(sir, caputo(0.9), 1500)";

  @TempDir Path folder;

  @Test
  void sessionInJupyter() throws Exception {
    assumeTrue(
        Program.in(folder, "jupyter", "lab", "--version").run().code() != 0,
        "the selectors below are those of the classic Notebook");
    Path log = folder.resolve("jupyter.log");
    Path work = Files.createDirectory(folder.resolve("work"));
    Path start = Path.of("notebooks/start-here.ipynb");
    Files.createDirectory(work.resolve("notebooks"));
    Files.copy(Program.ROOT.resolve(start), work.resolve(start));
    Cells.write(
        work.resolve("session.ipynb"),
        "epifrac",
        MODEL,
        FIGURE,
        SLIDER,
        LONG_SOLVE,
        "solve(sir, caputo(0.9), 1).value(\"S\", 0)");
    Process server =
        Program.in(
                folder,
                Program.LAUNCHER,
                "lab",
                "--no-browser",
                "--ip=127.0.0.1",
                "--notebook-dir=" + work)
            .start(log);
    try (var browser = Browser.open(folder.resolve("profile"))) {
      Browser.await("Jupyter's address", () -> address(log).isPresent() || !server.isAlive());
      assertThat(address(log)).as(Files.readString(log)).isPresent();
      MatchResult address = address(log).orElseThrow();

      browser.driver().get(address.group(1));
      assertThat(browser.driver().getCurrentUrl()).as("without the token").contains("/login");
      browser.driver().get(address.group());
      assertThat(browser.driver().getCurrentUrl()).contains("/notebooks/start-here.ipynb");

      browser.driver().get(address.group(1) + "notebooks/session.ipynb");
      work(browser);
    } finally {
      Program.stop(server);
    }
  }

  private static void work(Browser browser) throws InterruptedException {
    browser.await("#kernel_indicator_icon.kernel_idle_icon");
    WebElement run = browser.await("[data-jupyter-action$=':run-cell-and-select-next']");
    run.click();
    browser.await(".output_area .MathJax .mfrac");
    assertLabelsAreText(browser);
    run.click();
    assertThat(browser.await(".output_png img").getSize().getWidth()).isGreaterThan(300);
    run.click();
    assertSliderMoves(browser);

    run.click();
    browser.await(".output_area progress");
    browser.await("[data-jupyter-action$=':interrupt-kernel']").click();
    assertThat(browser.await(".output_error").getText()).containsIgnoringCase("interrupt");
    assertThat(browser.all(".output_area progress")).isEmpty();
    run.click();
    assertThat(browser.await(".cell:nth-child(5) .output_result").getText()).isEqualTo("0.99");
  }

  @Test
  void exportedPage() throws Exception {
    Cells.write(folder.resolve("page.ipynb"), "epifrac", MODEL, SLIDER);
    Program.in(folder, Program.LAUNCHER, "reproduce", "page.ipynb", "--out=out")
        .run()
        .assertSuccess();
    try (var browser = Browser.open(folder.resolve("profile"))) {
      browser.driver().get(folder.resolve("out/page.html").toUri().toString());
      browser.await("mjx-container [data-mml-node='mfrac']");
      assertThat(browser.all("[data-mml-node='merror']")).isEmpty();
      assertLabelsAreText(browser);
      assertSliderMoves(browser);
    }
  }

  private static void assertLabelsAreText(Browser browser) {
    String shown = browser.all(".output_html").get(0).getText();
    assertThat(shown.split(Pattern.quote(LABEL), -1)).as("title and label in: " + shown).hasSize(3);
    assertThat(browser.driver().getTitle()).isNotEqualTo("ran");
  }

  private static void assertSliderMoves(Browser browser) throws InterruptedException {
    WebElement slider = browser.await(".epifrac-slider input");
    Browser.await("the slider", slider::isDisplayed);
    assertThat(visibleFrames(browser)).containsExactly(LABEL + " = 0.7");
    slider.sendKeys(Keys.ARROW_RIGHT);
    assertThat(visibleFrames(browser)).containsExactly(LABEL + " = 0.8");
  }

  private static List<String> visibleFrames(Browser browser) {
    return browser.all(".epifrac-frame").stream()
        .filter(WebElement::isDisplayed)
        .map(WebElement::getText)
        .toList();
  }

  private static Optional<MatchResult> address(Path log) {
    try {
      return Pattern.compile("(http://127\\.0\\.0\\.1:\\d+/)\\?token=\\w+(?=\\s)")
          .matcher(Files.readString(log))
          .results()
          .findFirst();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
