package org.relmodel.dsl.analysis;

import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.List;
import org.relmodel.engine.explore.StateGraph;
import org.relmodel.engine.expr.Rational;
import org.relmodel.engine.solve.Solution;

/** Results as programs read them. The field names are a promise: add to them, rename none. */
public final class Json {
  private Json() {}

  public static JsonObject of(StateGraph graph) {
    JsonObject stats = new JsonObject();
    stats.addProperty("states", graph.stateCount());
    stats.addProperty("transitions", graph.transitionCount());
    stats.addProperty("deathStates", graph.deathStateCount());
    return stats;
  }

  public static JsonObject of(List<Answer> answers) {
    JsonArray results = new JsonArray();
    answers.forEach(answer -> results.add(of(answer)));
    JsonObject whole = new JsonObject();
    whole.add("results", results);
    return whole;
  }

  public static String write(JsonElement json) {
    return new GsonBuilder().setPrettyPrinting().disableHtmlEscaping().create().toJson(json);
  }

  public static JsonObject of(Answer answer) {
    Solution solution = answer.solution();
    JsonObject parameters = new JsonObject();
    answer
        .parameters()
        .values()
        .forEach((name, value) -> parameters.addProperty(name, number(value)));
    JsonArray causes = new JsonArray();
    answer.causes().forEach(share -> causes.add(cause(share)));

    JsonObject result = new JsonObject();
    result.addProperty("time", solution.time());
    result.add("parameters", parameters);
    result.addProperty("unreliability", solution.unreliability().value());
    result.addProperty("lower", solution.unreliability().lower());
    result.addProperty("upper", solution.unreliability().upper());
    result.addProperty("guarantee", solution.guarantee().label());
    result.addProperty("method", solution.method().label());
    result.addProperty("states", answer.states());
    result.addProperty("steps", solution.steps());
    result.add("causes", causes);
    return result;
  }

  private static JsonObject cause(Answer.Share share) {
    JsonObject cause = new JsonObject();
    cause.addProperty("line", share.line());
    cause.addProperty("label", share.cause().label());
    cause.addProperty("probability", share.probability().value());
    cause.addProperty("lower", share.probability().lower());
    cause.addProperty("upper", share.probability().upper());
    return cause;
  }

  private static Number number(Rational value) {
    if (value.isLong()) {
      return value.toWhole().orElseThrow();
    }
    return value.doubleValue();
  }
}
