package org.relmodel.analysis.result;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.relmodel.engine.explore.StateGraph;
import org.relmodel.engine.expr.Interval;
import org.relmodel.engine.graph.TransitionTiming;
import org.relmodel.engine.model.Span;

/** What a full state graph says about the lines of its model. Small enough to keep. */
public record GraphFacts(
    int states,
    int deathStates,
    int transitions,
    List<Interval> reached,
    Map<Span, Firings> firings) {

  /** The transitions of one TRANTO. Their rates are NaN unless it is exponential. */
  public record Firings(long count, double slowest, double fastest) {
    Firings plus(Firings other) {
      return new Firings(
          count + other.count, Math.min(slowest, other.slowest), Math.max(fastest, other.fastest));
    }
  }

  public static GraphFacts of(StateGraph graph) {
    long[] least = graph.state(0);
    long[] greatest = graph.state(0);
    for (int state = 1; state < graph.stateCount(); state++) {
      long[] values = graph.state(state);
      for (int slot = 0; slot < values.length; slot++) {
        least[slot] = Math.min(least[slot], values[slot]);
        greatest[slot] = Math.max(greatest[slot], values[slot]);
      }
    }
    long[] uses = new long[graph.rateCount()];
    for (int at = 0; at < graph.transitionCount(); at++) {
      uses[graph.rateIndex(at)]++;
    }
    Map<Span, Firings> firings = new HashMap<>();
    for (int index = 0; index < uses.length; index++) {
      double rate =
          graph.timing(index) instanceof TransitionTiming.Hazard it ? it.rate().hi() : Double.NaN;
      Span rule = graph.model().rules().get(graph.ruleOfRate(index)).span();
      firings.merge(rule, new Firings(uses[index], rate, rate), Firings::plus);
    }
    return new GraphFacts(
        graph.stateCount(),
        graph.deathStateCount(),
        graph.transitionCount(),
        IntStream.range(0, least.length)
            .mapToObj(slot -> new Interval(least[slot], greatest[slot]))
            .toList(),
        Map.copyOf(firings));
  }
}
