package org.relmodel.dsl.output;

import com.google.common.collect.Streams;
import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.List;
import java.util.stream.Stream;
import org.relmodel.dsl.analysis.Explanation;
import org.relmodel.dsl.analysis.Sensitivity;
import org.relmodel.dsl.analysis.StateChances;

/** The fields that an explanation and the states add to an answer. */
final class ExplanationJson {
  private ExplanationJson() {}

  static void add(Explanation explanation, JsonObject result) {
    JsonObject values = new JsonObject();
    List<Sensitivity.Elasticity> elasticities = explanation.sensitivity().elasticities();
    elasticities.forEach(it -> values.addProperty(it.constant().name(), it.value()));
    result.add("elasticities", values);
    result.add("constants", Json.array(elasticities, ExplanationJson::of));
    result.add(
        "fixedConstants",
        Json.array(explanation.sensitivity().lacking(), it -> new JsonPrimitive(it.name())));
    result.add("paths", Json.array(explanation.paths(), it -> of(it, explanation.names())));
    double total = result.get("unreliability").getAsDouble();
    result.addProperty(
        "pathsCover", total > 0 ? Math.min(1, explanation.covered().value() / total) : 0);
  }

  static void add(StateChances states, JsonObject result) {
    JsonArray rows = new JsonArray();
    List<String> names = states.names();
    states
        .rows()
        .forEach(
            row -> {
              JsonObject fields = new JsonObject();
              fields.add("state", state(names, row.values()));
              Json.withInterval(fields, row.probability()).addProperty("dead", row.isDead());
              rows.add(fields);
            });
    result.add("stateProbabilities", rows);
  }

  private static JsonObject of(Sensitivity.Elasticity elasticity) {
    JsonObject fields = new JsonObject();
    fields.addProperty("name", elasticity.constant().name());
    fields.addProperty("line", elasticity.constant().line());
    fields.addProperty("value", elasticity.constant().value().doubleValue());
    fields.addProperty("elasticity", elasticity.value());
    fields.addProperty("figure", elasticity.figure());
    fields.addProperty("lower", elasticity.quantity().lower());
    fields.addProperty("upper", elasticity.quantity().upper());
    return fields;
  }

  private static JsonObject of(Explanation.Path path, List<String> names) {
    JsonObject fields = new JsonObject();
    fields.add(
        "states",
        Json.array(
            Stream.concat(
                    Stream.of(path.start()), path.steps().stream().map(Explanation.Step::state))
                .toList(),
            it -> state(names, it)));
    fields.addProperty("probability", path.probability().value());
    fields.addProperty("lower", path.probability().lower());
    Json.addNumber(fields, "upper", path.isLeast() ? Double.NaN : path.probability().upper());
    fields.addProperty("figure", path.figure());
    fields.addProperty("cause", path.end().cause().label());
    fields.addProperty("line", path.end().line());
    fields.add(
        "steps",
        Json.array(
            path.steps(),
            step -> {
              JsonObject told = new JsonObject();
              told.addProperty("line", step.line());
              told.addProperty("rule", step.rule());
              told.addProperty("change", step.change());
              return told;
            }));
    return fields;
  }

  private static JsonObject state(List<String> names, List<Long> values) {
    JsonObject state = new JsonObject();
    Streams.forEachPair(names.stream(), values.stream(), state::addProperty);
    return state;
  }
}
