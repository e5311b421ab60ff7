package org.relmodel.analysis.explain;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Sets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.text.WordUtils;
import org.relmodel.analysis.result.GraphExcerpt;
import org.relmodel.analysis.source.Decimals;
import org.relmodel.analysis.source.Prose;
import org.relmodel.analysis.source.SourceMap;
import org.relmodel.engine.graph.Graph;
import org.relmodel.engine.graph.TransitionTiming;
import org.relmodel.engine.model.Cause;
import org.relmodel.engine.paths.NamedGraph;
import org.relmodel.engine.paths.SimplePath;

/** Selects a {@link GraphExcerpt} from a graph. */
final class ExcerptBuilder {
  private static final int MAX_STATES = 24;
  private static final int MAX_OF_PATHS = 13;
  private static final int MAX_TRANSITIONS = 70;

  private final NamedGraph named;
  private final Graph graph;
  private final SourceMap sources;
  private final Map<Integer, Integer> live = new LinkedHashMap<>();
  private final Map<Cause, Integer> dead = new HashMap<>();
  private final List<GraphExcerpt.Node> nodes = new ArrayList<>();
  private final List<GraphExcerpt.Edge> edges = new ArrayList<>();

  ExcerptBuilder(NamedGraph named, SourceMap sources) {
    this.named = named;
    this.sources = sources;
    graph = named.graph();
  }

  GraphExcerpt around(List<SimplePath> paths) {
    boolean isWhole =
        named.isWhole()
            && graph.transitionCount() <= MAX_TRANSITIONS
            && graph.stateCount() - graph.deathStateCount() <= MAX_STATES;
    List<Integer> shown =
        isWhole
            ? IntStream.range(0, graph.stateCount())
                .filter(it -> !graph.isDead(it))
                .boxed()
                .toList()
            : List.copyOf(statesOf(paths));
    shown.forEach(
        state ->
            live.put(
                state,
                add(
                    label(state, shown),
                    state < graph.starts().size()
                        ? GraphExcerpt.Role.START
                        : GraphExcerpt.Role.LIVE)));
    Set<Integer> taken =
        paths.stream().flatMap(it -> it.transitions().stream()).collect(Collectors.toSet());
    Set<Integer> likeliest = paths.isEmpty() ? Set.of() : Set.copyOf(paths.get(0).transitions());
    for (int state : shown) {
      IntStream.range(graph.firstTransition(state), graph.endOfTransitions(state))
          .filter(at -> graph.timing(graph.rateIndex(at)).isPossible())
          .filter(
              at ->
                  live.containsKey(graph.target(at))
                      || ((isWhole || taken.contains(at)) && named.end(state, at).isPresent()))
          .forEach(at -> connect(state, at, likeliest.contains(at)));
    }
    paths.stream().limit(1).forEach(this::bridge);
    return new GraphExcerpt(nodes, edges, isWhole, named.isLumped());
  }

  /** The states of as many whole paths as fit; of a very long path, only those at its two ends. */
  private Set<Integer> statesOf(List<SimplePath> paths) {
    Set<Integer> states = new LinkedHashSet<>();
    for (SimplePath path : paths) {
      List<Integer> own = path.sources(graph);
      if (Sets.union(states, Set.copyOf(own)).size() <= MAX_OF_PATHS) {
        states.addAll(own);
      } else if (states.isEmpty()) {
        states.addAll(own.subList(0, MAX_OF_PATHS / 2));
        states.addAll(own.subList(own.size() - MAX_OF_PATHS / 2, own.size()));
        break;
      }
    }
    return states;
  }

  /** Joins the two ends of a route whose middle is left out. */
  private void bridge(SimplePath path) {
    List<Integer> own = path.sources(graph);
    int missing = (int) own.stream().filter(it -> !live.containsKey(it)).count();
    if (missing > 0) {
      edges.add(
          new GraphExcerpt.Edge(
              requireNonNull(live.get(own.get(MAX_OF_PATHS / 2 - 1))),
              requireNonNull(live.get(own.get(MAX_OF_PATHS / 2 + missing))),
              Optional.empty(),
              Prose.count(missing + 1L, "step"),
              true));
    }
  }

  /** A state of many variables is labelled only with those that differ from the first state's. */
  private List<String> label(int state, List<Integer> shown) {
    List<String> names = named.names();
    long[] values = named.state(state);
    long[] first = named.state(shown.get(0));
    List<String> label =
        IntStream.range(0, values.length)
            .filter(at -> values.length <= 4 || values[at] != first[at])
            .mapToObj(at -> names.get(at) + "=" + values[at])
            .toList();
    return label.isEmpty() ? List.of("start") : label;
  }

  private int add(List<String> label, GraphExcerpt.Role role) {
    nodes.add(new GraphExcerpt.Node(label, role));
    return nodes.size() - 1;
  }

  private void connect(int state, int transition, boolean isLikeliest) {
    int target =
        named
            .end(state, transition)
            .map(
                cause ->
                    dead.computeIfAbsent(
                        cause,
                        it ->
                            add(
                                WordUtils.wrap(
                                        StringUtils.abbreviate(it.label(), 80), 24, "\n", false)
                                    .lines()
                                    .toList(),
                                GraphExcerpt.Role.DEAD)))
            .orElseGet(() -> requireNonNull(live.get(graph.target(transition))));
    edges.add(
        new GraphExcerpt.Edge(
            requireNonNull(live.get(state)),
            target,
            Optional.of(sources.placeOf(graph.place(transition))),
            rate(graph.timing(graph.rateIndex(transition))),
            isLikeliest));
  }

  private static String rate(TransitionTiming timing) {
    if (timing instanceof TransitionTiming.Measured it) {
      return "<%s, %s>"
          .formatted(Decimals.rounded(it.mean().hi(), 3), Decimals.rounded(it.deviation().hi(), 3));
    }
    TransitionTiming.Hazard hazard = (TransitionTiming.Hazard) timing;
    String rate = Decimals.rounded(hazard.rate().hi(), 3);
    return hazard.shape() == 1
        ? rate
        : "WEIBULL(%s, %s)".formatted(rate, Decimals.plain(hazard.shape()));
  }
}
