package org.relmodel.report.table;

import static java.util.stream.Collectors.joining;

import com.google.common.collect.Streams;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.relmodel.analysis.result.Answer;
import org.relmodel.analysis.result.Comparison;
import org.relmodel.analysis.result.FaultCoverage;
import org.relmodel.analysis.source.Names;
import org.relmodel.analysis.source.Prose;
import org.relmodel.engine.care3.decomposition.CoverageFunctions;
import org.relmodel.engine.care3.decomposition.FaultVector;
import org.relmodel.report.json.AnswerJson;
import org.relmodel.report.json.ComparisonJson;
import org.relmodel.report.json.FaultVectorJson;
import org.relmodel.report.json.FileAnswer;
import org.relmodel.report.json.JsonTree;

/**
 * Results as CSV. A cause's column is headed by its line, and a file's name is the only free text.
 */
public final class Csv {
  private static final String FILE = "file";

  /** These come last, since a program may count the columns that were released before them. */
  private static final Set<String> LAST_COLUMNS = Set.of("timeGuarantee", "mttfGuarantee");

  private Csv() {}

  /** A row for each answer. */
  public static String of(List<FileAnswer> answers) {
    return write(answers.stream().map(Csv::cells).toList());
  }

  /** A row for each fault vector of each answer. */
  public static String ofVectors(List<FileAnswer> answers) {
    List<Map<String, Object>> rows = new ArrayList<>();
    for (FileAnswer found : answers) {
      Answer answer = found.answer();
      List<String> stages = answer.breakdown().orElseThrow().whole().stages();
      for (FaultVector vector : answer.sums().orElseThrow().vectors()) {
        Map<String, Object> cells = leadingCells(found);
        cells.put("time", answer.solution().time());
        IntStream.range(0, stages.size())
            .forEach(at -> cells.put("lost_" + stages.get(at), vector.lost().get(at)));
        addFields(JsonTree.of(FaultVectorJson.of(vector, stages)), cells);
        rows.add(cells);
      }
    }
    return write(rows);
  }

  /** A row for each state of each answer. */
  public static String ofStates(List<FileAnswer> answers) {
    List<Map<String, Object>> rows = new ArrayList<>();
    for (FileAnswer found : answers) {
      Answer answer = found.answer();
      answer
          .stateChances()
          .ifPresent(
              states ->
                  states
                      .rows()
                      .forEach(
                          row -> {
                            Map<String, Object> cells = leadingCells(found);
                            if (!answer.run().isEmpty()) {
                              cells.put("run", answer.run());
                            }
                            cells.put("time", answer.solution().time());
                            Streams.forEachPair(
                                states.names().stream().map(Names::key),
                                row.values().stream(),
                                cells::put);
                            cells.put("probability", row.probability().value());
                            cells.put("lower", row.probability().lower());
                            cells.put("upper", row.probability().upper());
                            cells.put("dead", row.isDead());
                            rows.add(cells);
                          }));
    }
    return write(rows);
  }

  public static String ofComparisons(List<Comparison> comparisons) {
    List<Map<String, Object>> rows = new ArrayList<>();
    for (Comparison comparison : comparisons) {
      Map<String, Object> cells = new LinkedHashMap<>();
      addFields(JsonTree.of(ComparisonJson.of(comparison)), cells);
      cells.put("base", asText(comparison.base().label()));
      cells.put("model", asText(comparison.other().label()));
      rows.add(cells);
    }
    return write(rows);
  }

  /** Quoted, and marked so that no spreadsheet takes it for a formula. */
  public static String asText(String text) {
    return '"'
        + Prose.printable(text).replace("\"", "\"\"").replaceFirst("^(?=[-+=@\\s])", "'")
        + '"';
  }

  /** A row for each time of each fault type. */
  public static String ofCoverage(List<FaultCoverage> tables) {
    List<Map<String, Object>> rows = new ArrayList<>();
    for (FaultCoverage table : tables) {
      for (CoverageFunctions row : table.rows()) {
        Map<String, Object> cells = new LinkedHashMap<>();
        cells.put("type", table.type().name());
        cells.put("time", row.time());
        FaultCoverage.COLUMNS.forEach(it -> cells.put(it.name(), it.value().apply(row).value()));
        cells.put(
            "error",
            FaultCoverage.COLUMNS.stream()
                .mapToDouble(it -> it.value().apply(row).error())
                .max()
                .orElseThrow());
        rows.add(cells);
      }
    }
    return write(rows);
  }

  private static String write(List<Map<String, Object>> rows) {
    List<String> columns =
        rows.stream()
            .flatMap(row -> row.keySet().stream())
            .distinct()
            .sorted(Comparator.comparing(LAST_COLUMNS::contains))
            .toList();
    StringBuilder text =
        new StringBuilder(columns.stream().map(Csv::heading).collect(joining(","))).append('\n');
    for (Map<String, Object> row : rows) {
      text.append(
          columns.stream()
              .map(column -> row.getOrDefault(column, absent(row, column)).toString())
              .collect(joining(",", "", "\n")));
    }
    return text.toString();
  }

  /**
   * A cause that one point of a sweep lacks cannot occur there. One of another file is left out.
   */
  private static Object absent(Map<String, Object> row, String column) {
    return column.startsWith("cause") && !row.containsKey(FILE) ? 0.0 : "";
  }

  /** The name of an array's element may have a comma in it. */
  public static String heading(String name) {
    return name.contains(",") ? asText(name) : name;
  }

  private static Map<String, Object> cells(FileAnswer found) {
    Answer answer = found.answer();
    Map<String, Object> cells = leadingCells(found);
    JsonObject fields = JsonTree.of(AnswerJson.of(found));
    fields.remove(FILE);
    addFields(fields, cells);
    if (fields.get("kinds") instanceof JsonObject kinds) {
      addFields(kinds, cells);
    }
    if (fields.get("measures") instanceof JsonArray measures) {
      for (JsonElement each : measures) {
        JsonObject measure = each.getAsJsonObject();
        String of = measure.get("of").getAsString();
        for (String end : List.of("", "Lower", "Upper")) {
          cells.put(
              measure.get("name").getAsString() + end + (of.isEmpty() ? "" : "_" + of),
              cell(measure.get("value" + end)));
        }
      }
    }
    answer.explanation().stream()
        .flatMap(it -> it.sensitivity().elasticities().stream())
        .forEach(it -> cells.put("elasticity_" + Names.key(it.constant().name()), it.value()));
    for (int index = 0; index < answer.causes().size(); index++) {
      Answer.Share share = answer.causes().get(index);
      cells.put("cause" + (index + 1) + "_line" + share.line(), share.probability().value());
    }
    return cells;
  }

  /** The file, and the parameters in capitals, so that none takes the place of a fixed column. */
  private static Map<String, Object> leadingCells(FileAnswer found) {
    Map<String, Object> cells = new LinkedHashMap<>();
    found.file().ifPresent(it -> cells.put(FILE, asText(it)));
    found
        .answer()
        .parameters()
        .values()
        .forEach((name, value) -> cells.put(Names.key(name), value));
    return cells;
  }

  private static void addFields(JsonObject object, Map<String, Object> cells) {
    object.entrySet().stream()
        .filter(field -> field.getValue().isJsonPrimitive() || field.getValue().isJsonNull())
        .forEach(field -> cells.put(field.getKey(), cell(field.getValue())));
  }

  private static String cell(JsonElement value) {
    return value.isJsonNull() ? "" : value.getAsString();
  }
}
