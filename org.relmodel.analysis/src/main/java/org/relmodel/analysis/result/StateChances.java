package org.relmodel.analysis.result;

import com.google.common.primitives.Longs;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.relmodel.engine.numerics.Probability;
import org.relmodel.engine.paths.NamedGraph;
import org.relmodel.engine.solution.Guarantee;

/** The probability of every state at the mission time, the start states first. */
public record StateChances(NamedGraph graph, List<Probability> chances, Guarantee guarantee) {
  /** One state. */
  public record Row(List<Long> values, boolean isDead, Probability probability) {}

  public List<String> names() {
    return graph.names();
  }

  /** Made as they are read, since there may be millions. */
  public Stream<Row> rows() {
    return IntStream.range(0, chances.size())
        .mapToObj(
            at ->
                new Row(Longs.asList(graph.state(at)), graph.graph().isDead(at), chances.get(at)));
  }
}
