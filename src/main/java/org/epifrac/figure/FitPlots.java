package org.epifrac.figure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.epifrac.core.internal.Numbers;
import org.epifrac.data.DataAbsentException;
import org.epifrac.expression.Names;
import org.epifrac.fit.Bootstrap;
import org.epifrac.fit.Comparison;
import org.epifrac.fit.DerivativeComparison;
import org.epifrac.fit.Fit;
import org.epifrac.fit.Prediction;
import org.epifrac.fit.Profiles;
import org.epifrac.model.Model;
import tech.tablesaw.api.Table;

/** Figures of models against data. Without the data they say how to get them. */
public final class FitPlots {
  private FitPlots() {}

  /** The data as points over the model's curve; if the data are absent, the curve alone. */
  public static Figure of(Comparison comparison) {
    Figure curve = curve(axes(comparison), "Model", comparison);
    return comparison.series().present()
        ? data(curve, comparison)
        : curve.lacking(SeriesPlots.howToGet(comparison.series()));
  }

  /** The fitted curve and the data, a panel for each series. */
  public static Figure of(Fit fit) {
    return panels(() -> fit.comparisons().stream().map(FitPlots::of).toList());
  }

  /** For each series, the residuals in standard deviations over time, and each against the last. */
  public static Figure residuals(Fit fit) {
    return panels(
        () -> {
          var panels = new ArrayList<Figure>();
          for (int s = 0; s < fit.comparisons().size(); s++) {
            Comparison comparison = fit.comparisons().get(s);
            double[] residuals = fit.standardResiduals(s);
            int last = residuals.length - 1;
            panels.add(
                axes(comparison)
                    .yLabel("Residual (standard deviations)")
                    .title(comparison.series().name())
                    .horizontal("", 0)
                    .points("", comparison.times(), residuals)
                    .ink(Ink.BLACK));
            panels.add(
                Figure.axes("Residual", "Next residual")
                    .title("Autocorrelation " + Numbers.readable(fit.autocorrelation(s), 2))
                    .horizontal("", 0)
                    .vertical("", 0)
                    .points(
                        "",
                        Arrays.copyOf(residuals, last),
                        Arrays.copyOfRange(residuals, 1, last + 1))
                    .ink(Ink.BLACK));
          }
          return panels;
        });
  }

  /** A panel for each unknown. Its interval is where the curve stays under the line. */
  public static Figure of(Profiles profiles) {
    return panels(
        () -> {
          Table table = profiles.table();
          return table.stringColumn("name").asList().stream()
              .distinct()
              .map(
                  name ->
                      profile(
                          name,
                          table.where(table.stringColumn("name").isEqualTo(name)),
                          profiles.threshold()))
              .toList();
        });
  }

  private static Figure profile(String name, Table rows, double threshold) {
    double[] values = column(rows, "value");
    Figure figure =
        Figure.axes(name.contains("order") ? name : Names.unicode(name), "Rise of −2 log L")
            .line("", values, column(rows, "rise"))
            .horizontal("Limit of the interval", threshold)
            .yRange(-threshold / 10, 2 * threshold);
    return values[0] > 0 && values[values.length - 1] > 30 * values[0] ? figure.logX() : figure;
  }

  /** The fitted curve with its bands, over the span of the data. */
  public static Figure of(Bootstrap bootstrap) {
    return of(bootstrap.prediction());
  }

  /** The fitted curve, the band for the curve and the wider one for new data. */
  public static Figure of(Prediction prediction) {
    return panels(
        () -> {
          String level = Numbers.readable(100 * prediction.level(), 4) + "%";
          var panels = new ArrayList<Figure>();
          for (Table table : prediction.tables()) {
            Comparison comparison = prediction.comparisons().get(panels.size());
            double[] times = column(table, "t");
            Figure bands =
                axes(comparison)
                    .band(
                        level + " of new data", times, column(table, "low"), column(table, "high"))
                    .ink(Ink.GREY)
                    .band(
                        "Model, with its " + level + " band",
                        times,
                        column(table, "curve low"),
                        column(table, "curve high"))
                    .line("Model, with its " + level + " band", times, column(table, "model"))
                    .ink(Ink.BLUE);
            panels.add(data(bands, comparison));
          }
          return panels;
        });
  }

  /** Each derivative's curve as fitted without the last days, over all the data. */
  public static Figure of(DerivativeComparison derivatives) {
    return panels(
        () -> {
          int[] drawn =
              IntStream.range(0, derivatives.names().size())
                  .filter(derivatives::converged)
                  .toArray();
          var panels = new ArrayList<Figure>();
          for (Comparison first : derivatives.forecast(drawn[0])) {
            Figure figure = axes(first);
            for (int index : drawn) {
              String name = derivatives.names().get(index);
              boolean repeated = derivatives.names().stream().filter(name::equals).count() > 1;
              figure =
                  curve(
                      figure,
                      repeated ? name + " [" + index + "]" : name,
                      derivatives.forecast(index).get(panels.size()));
            }
            panels.add(data(figure, first).vertical("Held back", derivatives.cut()));
          }
          return panels;
        });
  }

  private static Figure axes(Comparison comparison) {
    Model model = comparison.solution().model();
    String quantity =
        comparison.perInterval()
            ? comparison.observed()
            : Labels.quantity(model, comparison.observed());
    Figure axes = Figure.axes(Labels.time(model), quantity);
    return comparison
        .dayZero()
        .map(
            day ->
                model.timeUnit().matches("|d|days?")
                    ? axes.dates(day)
                    : axes.xLabel(Labels.time(model) + " since " + day))
        .orElse(axes);
  }

  private static Figure curve(Figure figure, String label, Comparison comparison) {
    if (comparison.perInterval()) {
      return figure.line(label, comparison.times(), comparison.predicted());
    }
    double[] times = comparison.solution().mesh();
    return figure.line(label, times, comparison.solution().values(comparison.observed(), times));
  }

  private static Figure data(Figure figure, Comparison comparison) {
    String name = comparison.series().name();
    return figure
        .points(name.equals("Model") ? "Data" : name, comparison.times(), comparison.data())
        .ink(Ink.BLACK);
  }

  private static double[] column(Table table, String name) {
    return table.doubleColumn(name).asDoubleArray();
  }

  private static Figure panels(Supplier<List<Figure>> drawing) {
    try {
      List<Figure> panels = drawing.get();
      return panels.size() == 1 ? panels.get(0) : Figure.grid(panels);
    } catch (DataAbsentException e) {
      return Figure.absent(String.valueOf(e.getMessage()));
    }
  }
}
