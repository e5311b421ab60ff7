package org.relmodel.cli.option;

import java.util.List;
import java.util.Optional;
import org.relmodel.analysis.io.UsageException;
import org.relmodel.analysis.result.Answer;
import org.relmodel.report.json.FileAnswer;
import org.relmodel.report.json.Json;
import org.relmodel.report.table.AnswerTable;
import org.relmodel.report.table.Csv;
import picocli.CommandLine.Option;

/** The choice among a table for people, JSON and CSV. */
public final class FormatOptions {
  /** What a command prints. */
  public enum Format {
    TABLE,
    JSON,
    CSV;

    public String of(List<Answer> answers, double tolerance, List<String> warnings) {
      return switch (this) {
        case TABLE -> new AnswerTable(answers, tolerance).toString();
        case JSON -> Json.write(Json.of(answers, warnings)) + "\n";
        case CSV -> Csv.of(FileAnswer.of(Optional.empty(), answers));
      };
    }
  }

  @Option(names = "--json", description = "Write JSON, at full precision.")
  private boolean json;

  @Option(names = "--csv", description = "Write CSV, at full precision.")
  private boolean csv;

  public Format format() {
    if (json && csv) {
      throw new UsageException("choose one of --json and --csv");
    }
    if (json) {
      return Format.JSON;
    }
    return csv ? Format.CSV : Format.TABLE;
  }
}
