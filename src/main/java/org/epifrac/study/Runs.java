package org.epifrac.study;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.epifrac.core.Notices;
import org.epifrac.core.internal.Parallel;

/** Makes a study's runs in parallel, and says once what many of them warn of. */
final class Runs {
  private static final Pattern NUMBER = Pattern.compile("(?<![\\p{L}\\d_])\\d[\\d.]*(e-?\\d+)?");

  private record Result<T>(T value, List<String> warnings) {}

  private Runs() {}

  static <T> List<T> of(String label, int count, IntFunction<T> run) {
    List<Result<T>> results =
        Parallel.map(
            label,
            count,
            i -> {
              List<String> warnings = new ArrayList<>();
              return new Result<>(Notices.collecting(warnings::add, () -> run.apply(i)), warnings);
            });
    // Warnings that differ only in their numbers are of one kind.
    Map<String, List<String>> kinds =
        results.stream()
            .flatMap(result -> result.warnings.stream().distinct())
            .collect(
                Collectors.groupingBy(
                    text -> NUMBER.matcher(text).replaceAll("#"),
                    LinkedHashMap::new,
                    Collectors.toList()));
    for (List<String> kind : kinds.values()) {
      Notices.warn(
          kind.get(0)
              + (kind.size() > 1
                  ? " Likewise in " + kind.size() + " of the " + count + " runs."
                  : ""));
    }
    return results.stream().map(Result::value).toList();
  }
}
