package org.epifrac.data;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** What the user has said about how to read a file. */
record Request(List<Map.Entry<String, String>> filters, Map<Request.Option, String> options) {
  static final Request PLAIN = new Request(List.of(), Map.of());

  /** The settings that take one value. */
  enum Option {
    FROM,
    TO,
    SHEET,
    ENCODING,
    DATE_COLUMN,
    DATE_ORDER,
    DECIMAL_MARK,
    REPEATS
  }

  Optional<String> option(Option option) {
    return Optional.ofNullable(options.get(option));
  }

  Request with(Option option, String value) {
    var changed = new EnumMap<Option, String>(Option.class);
    changed.putAll(options);
    changed.put(option, value);
    return new Request(filters, changed);
  }

  Request where(String column, String value) {
    return new Request(
        Stream.concat(filters.stream(), Stream.of(Map.entry(column, value))).toList(), options);
  }
}
