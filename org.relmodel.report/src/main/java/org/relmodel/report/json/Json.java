package org.relmodel.report.json;

import com.google.common.collect.Lists;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.relmodel.analysis.result.Answer;
import org.relmodel.analysis.result.Comparison;
import org.relmodel.analysis.result.FaultCoverage;
import org.relmodel.analysis.result.GraphSize;

/** The documents that commands write. */
public final class Json {
  private record OfAnswers(List<AnswerJson> results, List<String> warnings) {}

  private record OfComparisons(List<ComparisonJson> comparisons, List<String> warnings) {}

  private record OfCoverage(List<CoverageJson> faultTypes, List<String> warnings) {}

  private record OfSize(long states, long transitions, long deathStates) {}

  private Json() {}

  public static JsonObject of(List<Answer> answers, List<String> warnings) {
    return ofFiles(FileAnswer.of(Optional.empty(), answers), warnings);
  }

  public static JsonObject ofFiles(List<FileAnswer> answers, List<String> warnings) {
    return JsonTree.of(new OfAnswers(Lists.transform(answers, AnswerJson::of), warnings));
  }

  public static JsonObject of(GraphSize size) {
    return JsonTree.of(new OfSize(size.states(), size.transitions(), size.deathStates()));
  }

  public static JsonObject ofComparisons(List<Comparison> comparisons, List<String> warnings) {
    return JsonTree.of(
        new OfComparisons(Lists.transform(comparisons, ComparisonJson::of), warnings));
  }

  public static JsonObject ofCoverage(List<FaultCoverage> tables, List<String> warnings) {
    return JsonTree.of(new OfCoverage(Lists.transform(tables, CoverageJson::of), warnings));
  }

  public static String write(JsonElement json) {
    return new GsonBuilder()
        .setPrettyPrinting()
        .serializeNulls()
        .disableHtmlEscaping()
        .create()
        .toJson(json);
  }

  /** A field for each of some items, in their order. */
  static <T, V> Map<String, V> fields(
      List<T> items, Function<T, String> name, Function<T, V> value) {
    Map<String, V> fields = new LinkedHashMap<>();
    items.forEach(item -> fields.put(name.apply(item), value.apply(item)));
    return fields;
  }

  /** A field for each name, with the value at the same index. */
  static <V> Map<String, V> zipped(List<String> names, List<V> values) {
    return fields(IntStream.range(0, names.size()).boxed().toList(), names::get, values::get);
  }

  /** Leaves a list out if it is empty. */
  static <T> Optional<List<T>> ifAny(List<T> items) {
    return Optional.of(items).filter(it -> !it.isEmpty());
  }
}
