package org.relmodel.dsl.output;

import com.google.common.base.CaseFormat;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.relmodel.dsl.analysis.Answer;
import org.relmodel.dsl.analysis.Breakdown;
import org.relmodel.dsl.analysis.Comparison;
import org.relmodel.dsl.analysis.FaultCoverage;
import org.relmodel.dsl.analysis.GraphSize;
import org.relmodel.dsl.analysis.Measure;
import org.relmodel.engine.care3.decomposition.FaultVector;
import org.relmodel.engine.expr.Rational;
import org.relmodel.engine.model.Cause;
import org.relmodel.engine.numerics.Probability;
import org.relmodel.engine.numerics.Quantity;
import org.relmodel.engine.reduction.Reduction;
import org.relmodel.engine.solution.Guarantee;
import org.relmodel.engine.solution.Solution;

/** Results as programs read them. The field names are a promise: add to them, rename none. */
public final class Json {
  private Json() {}

  public static JsonObject of(GraphSize size) {
    JsonObject stats = new JsonObject();
    stats.addProperty("states", size.states());
    stats.addProperty("transitions", size.transitions());
    stats.addProperty("deathStates", size.deathStates());
    return stats;
  }

  public static JsonObject of(List<Answer> answers, List<String> warnings) {
    return document("results", array(answers, Json::of), warnings);
  }

  private static JsonObject document(String name, JsonArray content, List<String> warnings) {
    JsonObject whole = new JsonObject();
    whole.add(name, content);
    whole.add("warnings", array(warnings, JsonPrimitive::new));
    return whole;
  }

  public static String write(JsonElement json) {
    return new GsonBuilder()
        .setPrettyPrinting()
        .serializeNulls()
        .disableHtmlEscaping()
        .create()
        .toJson(json);
  }

  public static JsonObject of(Answer answer) {
    Solution solution = answer.solution();
    JsonObject parameters = new JsonObject();
    answer
        .parameters()
        .values()
        .forEach((name, value) -> parameters.addProperty(name, number(value)));

    JsonObject result = new JsonObject();
    if (!answer.run().isEmpty()) {
      result.addProperty("run", answer.run());
    }
    result.addProperty("time", solution.time());
    result.add("parameters", parameters);
    result.addProperty("unreliability", solution.unreliability().value());
    result.addProperty("lower", solution.unreliability().lower());
    result.addProperty("upper", solution.unreliability().upper());
    result.addProperty("guarantee", solution.guarantee().label());
    result.addProperty("method", solution.method().label());
    result.addProperty("states", answer.states());
    result.addProperty("steps", solution.steps());
    result.add("causes", array(answer.causes(), share -> cause(share, answer)));
    if (!answer.reduction().equals(Reduction.NONE)) {
      result.add("reduction", reduction(answer.reduction()));
    }
    answer.sampled().ifPresent(it -> SampleJson.add(it, result));
    answer.explanation().ifPresent(it -> ExplanationJson.add(it, result));
    answer.stateChances().ifPresent(it -> ExplanationJson.add(it, result));
    answer.breakdown().ifPresent(breakdown -> addStages(breakdown, result));
    answer.measure(Measure.Name.MISSION_TIME).ifPresent(it -> addQuantity(result, "time", it));
    answer.measure(Measure.Name.MEAN_LIFE).ifPresent(it -> addQuantity(result, "mttf", it));
    if (answer.measure(Measure.Name.RELIABILITY).isPresent()) {
      result.add("measures", array(answer.measures(), Json::measure));
    }
    return result;
  }

  public static JsonObject of(FaultVector vector, List<String> stages) {
    JsonObject lost = new JsonObject();
    IntStream.range(0, stages.size())
        .forEach(at -> lost.addProperty(stages.get(at), vector.lost().get(at)));
    JsonObject terms = new JsonObject();
    terms.add("lost", lost);
    terms.addProperty("operational", vector.isOperational());
    terms.addProperty("pStar", vector.pStar());
    terms.addProperty("q", vector.q());
    return terms;
  }

  public static JsonObject ofComparisons(List<Comparison> comparisons, List<String> warnings) {
    return document("comparisons", array(comparisons, Json::of), warnings);
  }

  public static JsonObject of(Comparison comparison) {
    JsonObject fields = new JsonObject();
    fields.addProperty("base", comparison.base().label());
    fields.addProperty("model", comparison.other().label());
    fields.addProperty("time", comparison.time());
    addQuantity(fields, "baseUnreliability", Quantity.of(comparison.base().unreliability()));
    Comparison.COLUMNS.forEach(it -> addQuantity(fields, it.name(), it.value().apply(comparison)));
    fields.addProperty(
        "guarantee",
        Collections.max(
                List.of(
                    comparison.base().answer().solution().guarantee(),
                    comparison.other().answer().solution().guarantee()))
            .label());
    return fields;
  }

  private static JsonObject measure(Measure measure) {
    JsonObject fields = new JsonObject();
    fields.addProperty("name", name(measure.name()));
    fields.addProperty("of", measure.of());
    addQuantity(fields, "value", measure.quantity());
    return fields;
  }

  private static void addQuantity(JsonObject object, String name, Quantity quantity) {
    addNumber(object, name, quantity.value());
    addNumber(object, name + "Lower", quantity.lower());
    addNumber(object, name + "Upper", quantity.upper());
  }

  /** JSON has no infinity, so what is not finite is null. */
  static void addNumber(JsonObject object, String name, double value) {
    object.addProperty(name, Double.isFinite(value) ? value : null);
  }

  public static JsonObject ofCoverage(List<FaultCoverage> tables, List<String> warnings) {
    return document("faultTypes", array(tables, Json::coverage), warnings);
  }

  private static JsonObject coverage(FaultCoverage table) {
    double meanTime = table.fate().meanTime();
    JsonObject type = new JsonObject();
    type.addProperty("name", table.type().name());
    type.addProperty("coverage", 1 - table.fate().failure());
    type.addProperty("failure", table.fate().failure());
    if (Double.isFinite(meanTime)) {
      type.addProperty("meanHandlingTime", meanTime);
    }
    type.addProperty("guarantee", Guarantee.ESTIMATE.label());
    type.add(
        "functions",
        array(
            table.rows(),
            row -> {
              JsonObject values = new JsonObject();
              values.addProperty("time", row.time());
              FaultCoverage.COLUMNS.forEach(
                  it ->
                      values.add(it.name(), withInterval(new JsonObject(), it.value().apply(row))));
              return values;
            }));
    return type;
  }

  private static void addStages(Breakdown breakdown, JsonObject result) {
    result.add("kinds", withKinds(new JsonObject(), breakdown.whole()));
    result.add(
        "byStage",
        array(
            breakdown.rows(),
            row -> {
              JsonObject stages = new JsonObject();
              stages.add("stages", array(row.stages(), JsonPrimitive::new));
              return withKinds(stages, row);
            }));
    breakdown
        .sums()
        .ifPresent(
            sums -> {
              result.addProperty("pStarSum", sums.pStarSum());
              result.addProperty("qSum", sums.qSum());
              if (!sums.vectors().isEmpty()) {
                result.add(
                    "faultVectors",
                    array(sums.vectors(), it -> of(it, breakdown.whole().stages())));
              }
            });
  }

  private static JsonObject withKinds(JsonObject object, Breakdown.Row row) {
    Breakdown.KINDS.forEach(kind -> object.addProperty(name(kind), row.of(kind).value()));
    return object;
  }

  static String name(Enum<?> kind) {
    return CaseFormat.UPPER_UNDERSCORE.to(CaseFormat.LOWER_CAMEL, kind.name());
  }

  private static JsonObject cause(Answer.Share share, Answer answer) {
    JsonObject cause = new JsonObject();
    cause.addProperty("line", share.line());
    cause.addProperty("label", share.cause().label());
    withInterval(cause, share.probability())
        .addProperty("guarantee", answer.solution().causeGuarantee().label());
    if (share.cause().kind() != Cause.Kind.OTHER && share.cause().kind() != Cause.Kind.DEAD_END) {
      cause.addProperty("kind", name(share.cause().kind()));
      cause.add("stages", array(share.cause().stages(), JsonPrimitive::new));
    }
    if (!share.passes().isEmpty()) {
      cause.add("passes", array(share.passes(), Json::pass));
    }
    return cause;
  }

  private static JsonObject pass(Answer.PassShare share) {
    JsonObject variables = new JsonObject();
    share.pass().variables().forEach(it -> variables.addProperty(it.name(), it.value()));
    JsonObject pass = new JsonObject();
    pass.add("variables", variables);
    return withInterval(pass, share.probability());
  }

  public static JsonObject withInterval(JsonObject object, Probability probability) {
    object.addProperty("probability", probability.value());
    object.addProperty("lower", probability.lower());
    object.addProperty("upper", probability.upper());
    return object;
  }

  public static <T> JsonArray array(List<T> items, Function<T, JsonElement> element) {
    JsonArray array = new JsonArray();
    items.forEach(item -> array.add(element.apply(item)));
    return array;
  }

  private static Number number(Rational value) {
    if (value.isLong()) {
      return value.toWhole().orElseThrow();
    }
    return value.doubleValue();
  }

  private static JsonObject reduction(Reduction reduction) {
    JsonObject fields = new JsonObject();
    fields.add(
        "symmetry",
        array(
            reduction.symmetry().groups(),
            group -> {
              JsonObject members = new JsonObject();
              members.add("arrays", array(group.arrays(), JsonPrimitive::new));
              members.add("members", array(group.subscripts(), JsonPrimitive::new));
              return members;
            }));
    fields.addProperty("parts", reduction.parts());
    fields.addProperty("pruned", reduction.pruning() != Reduction.Pruning.NONE);
    return fields;
  }
}
