package org.relmodel.dsl.export;

import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** The forms that a model can be exported in. */
public enum ExportFormat {
  SURE("SURE file", "mod"),
  LISTING("Listing", "lis"),
  PRISM("PRISM model", "prism"),
  DOT("Graphviz graph", "dot");

  private final String title;
  private final String ending;

  ExportFormat(String title, String ending) {
    this.title = title;
    this.ending = ending;
  }

  public String title() {
    return title;
  }

  /** A file's name with this format's usual ending in place of its own. */
  public String fileFor(String name) {
    return name.replaceFirst("(?<=[^/\\\\])\\.[^./\\\\]*$", "") + "." + ending;
  }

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
