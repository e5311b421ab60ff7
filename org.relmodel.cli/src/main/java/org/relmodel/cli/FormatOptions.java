package org.relmodel.cli;

import java.util.List;
import org.relmodel.analysis.io.UsageException;
import org.relmodel.dsl.analysis.Answer;
import org.relmodel.dsl.output.AnswerTable;
import org.relmodel.dsl.output.Csv;
import org.relmodel.dsl.output.Json;
import picocli.CommandLine.Option;

/** The choice among a table for people, JSON and CSV. */
final class FormatOptions {
  enum Format {
    TABLE,
    JSON,
    CSV;

    String of(List<Answer> answers, double tolerance, List<String> warnings) {
      return switch (this) {
        case TABLE -> new AnswerTable(answers, tolerance).toString();
        case JSON -> Json.write(Json.of(answers, warnings)) + "\n";
        case CSV -> Csv.of(answers);
      };
    }
  }

  @Option(names = "--json", description = "Write JSON, at full precision.")
  private boolean json;

  @Option(names = "--csv", description = "Write CSV, at full precision.")
  private boolean csv;

  Format format() {
    if (json && csv) {
      throw new UsageException("choose one of --json and --csv");
    }
    if (json) {
      return Format.JSON;
    }
    return csv ? Format.CSV : Format.TABLE;
  }
}
