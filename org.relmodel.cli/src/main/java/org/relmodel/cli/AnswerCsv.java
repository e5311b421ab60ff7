package org.relmodel.cli;

import static java.util.stream.Collectors.joining;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.relmodel.dsl.analysis.Answer;
import org.relmodel.dsl.analysis.Json;
import org.relmodel.dsl.scoping.Symbols;

/**
 * The answers as CSV, a row for each. No cell needs quotes or could be taken for a formula: each is
 * a number or a name, and a cause's column is headed by its line, not by its text.
 */
final class AnswerCsv {
  private AnswerCsv() {}

  static String write(List<Answer> answers) {
    List<Map<String, Object>> rows = answers.stream().map(AnswerCsv::cells).toList();
    List<String> columns = rows.stream().flatMap(row -> row.keySet().stream()).distinct().toList();
    StringBuilder text = new StringBuilder(String.join(",", columns)).append('\n');
    for (Map<String, Object> row : rows) {
      text.append(
          columns.stream()
              .map(column -> row.getOrDefault(column, 0.0).toString())
              .collect(joining(",", "", "\n")));
    }
    return text.toString();
  }

  private static Map<String, Object> cells(Answer answer) {

    Map<String, Object> cells = new LinkedHashMap<>();
    // In capitals, so that no constant takes the place of a fixed column.
    answer.parameters().values().forEach((name, value) -> cells.put(Symbols.key(name), value));
    Json.of(answer).entrySet().stream()
        .filter(field -> field.getValue().isJsonPrimitive())
        .forEach(field -> cells.put(field.getKey(), field.getValue().getAsString()));
    for (int index = 0; index < answer.causes().size(); index++) {
      Answer.Share share = answer.causes().get(index);
      cells.put("cause" + (index + 1) + "_line" + share.line(), share.probability().value());
    }
    return cells;
  }
}
