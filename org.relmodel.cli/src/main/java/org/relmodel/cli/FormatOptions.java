package org.relmodel.cli;

import org.relmodel.dsl.io.WrongCall;
import picocli.CommandLine.Option;

/** The choice among a table for people, JSON and CSV. */
final class FormatOptions {
  enum Format {
    TABLE,
    JSON,
    CSV
  }

  @Option(names = "--json", description = "Write JSON, at full precision.")
  private boolean json;

  @Option(names = "--csv", description = "Write CSV, at full precision.")
  private boolean csv;

  Format format() {
    if (json && csv) {
      throw new WrongCall("choose one of --json and --csv");
    }
    if (json) {
      return Format.JSON;
    }
    return csv ? Format.CSV : Format.TABLE;
  }
}
