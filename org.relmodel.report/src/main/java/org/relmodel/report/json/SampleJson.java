package org.relmodel.report.json;

import com.google.common.collect.Lists;
import java.util.List;
import java.util.Optional;
import org.relmodel.analysis.result.Answer;
import org.relmodel.engine.simulation.RecordSummary;
import org.relmodel.engine.simulation.Sample;
import org.relmodel.engine.simulation.Simulator;
import org.relmodel.engine.simulation.Trace;

/** The fields that a simulation adds to an answer. */
record SampleJson(
    long seed,
    long missions,
    long failures,
    Sample.Ending ending,
    Simulator.Steering steering,
    boolean doubtful,
    List<PointJson> curve,
    List<RecordJson> records,
    Optional<TraceJson> trace) {
  record PointJson(double time, @Inline IntervalJson interval) {}

  record RecordJson(
      String name,
      long count,
      double mean,
      double deviation,
      double least,
      double greatest,
      List<BinJson> histogram) {}

  record BinJson(double from, double below, long count) {}

  record TraceJson(long mission, long omitted, List<EventJson> events) {}

  record EventJson(double time, int line, String event) {}

  static SampleJson of(Answer.Sampled sampled) {
    Sample sample = sampled.sample();
    return new SampleJson(
        sample.seed(),
        sample.missions(),
        sample.failures(),
        sample.ending(),
        sample.steering(),
        sample.isDoubtful(),
        Lists.transform(
            sample.curve(), it -> new PointJson(it.time(), IntervalJson.of(it.unreliability()))),
        Lists.transform(sample.records(), SampleJson::recorded),
        sample.trace().map(it -> trace(it, sampled)));
  }

  private static RecordJson recorded(RecordSummary summary) {
    return new RecordJson(
        summary.name(),
        summary.count(),
        summary.mean(),
        summary.deviation(),
        summary.least(),
        summary.greatest(),
        Lists.transform(
            summary.histogram(),
            bin ->
                new BinJson(
                    Math.max(bin.from(), -Double.MAX_VALUE),
                    Math.min(bin.to(), Double.MAX_VALUE),
                    bin.count())));
  }

  private static TraceJson trace(Trace trace, Answer.Sampled sampled) {
    return new TraceJson(
        trace.mission(),
        trace.omitted(),
        Lists.transform(
            trace.events(), it -> new EventJson(it.time(), sampled.placeOf(it).line(), it.text())));
  }
}
