package org.relmodel.dsl.export;

import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** The forms that a model can be exported in. */
public enum ExportFormat {
  SURE,
  LISTING,
  PRISM,
  DOT;

  public static Optional<ExportFormat> named(String label) {
    return Arrays.stream(values()).filter(it -> it.name().equalsIgnoreCase(label)).findAny();
  }

  /** The names that users type, between commas. */
  public static String labels() {
    return Arrays.stream(values())
        .map(it -> it.name().toLowerCase(Locale.ROOT))
        .collect(joining(", "));
  }
}
