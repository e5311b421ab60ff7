package org.relmodel.dsl.output;

import com.google.gson.JsonObject;
import org.relmodel.dsl.analysis.Answer;
import org.relmodel.engine.simulation.RecordSummary;
import org.relmodel.engine.simulation.Sample;
import org.relmodel.engine.simulation.Trace;

/** The fields that a simulated answer adds. */
final class SampleJson {
  private SampleJson() {}

  static void add(Answer.Sampled sampled, JsonObject result) {
    Sample sample = sampled.sample();
    result.addProperty("seed", sample.seed());
    result.addProperty("missions", sample.missions());
    result.addProperty("failures", sample.failures());
    result.addProperty("ending", Json.name(sample.ending()));
    result.addProperty("steering", Json.name(sample.steering()));
    result.addProperty("doubtful", sample.isDoubtful());
    result.add(
        "curve",
        Json.array(
            sample.curve(),
            point -> {
              JsonObject fields = new JsonObject();
              fields.addProperty("time", point.time());
              return Json.withInterval(fields, point.unreliability());
            }));
    result.add("records", Json.array(sample.records(), SampleJson::of));
    sample.trace().ifPresent(trace -> result.add("trace", of(trace, sampled)));
  }

  private static JsonObject of(RecordSummary summary) {
    JsonObject fields = new JsonObject();
    fields.addProperty("name", summary.name());
    fields.addProperty("count", summary.count());
    Json.addNumber(fields, "mean", summary.mean());
    Json.addNumber(fields, "deviation", summary.deviation());
    Json.addNumber(fields, "least", summary.least());
    Json.addNumber(fields, "greatest", summary.greatest());
    fields.add(
        "histogram",
        Json.array(
            summary.histogram(),
            bin -> {
              JsonObject counted = new JsonObject();
              counted.addProperty("from", Math.max(bin.from(), -Double.MAX_VALUE));
              counted.addProperty("below", Math.min(bin.to(), Double.MAX_VALUE));
              counted.addProperty("count", bin.count());
              return counted;
            }));
    return fields;
  }

  private static JsonObject of(Trace trace, Answer.Sampled sampled) {
    JsonObject fields = new JsonObject();
    fields.addProperty("mission", trace.mission());
    fields.addProperty("omitted", trace.omitted());
    fields.add(
        "events",
        Json.array(
            trace.events(),
            event -> {
              JsonObject told = new JsonObject();
              told.addProperty("time", event.time());
              told.addProperty("line", sampled.lineOf(event));
              told.addProperty("event", event.text());
              return told;
            }));
    return fields;
  }
}
