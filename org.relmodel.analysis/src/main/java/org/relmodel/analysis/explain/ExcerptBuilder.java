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

/** Cuts an {@link GraphExcerpt} from a graph. */
final class ExcerptBuilder {
  private static final int MAX_STATES = 24;
  private static final int MAX_OF_PATHS = 13;
  private static final int MAX_TRANSITIONS = 70;

  private final NamedGraph terrain;
  private final Graph graph;
  private final SourceMap sources;
  private final Map<Integer, Integer> live = new LinkedHashMap<>();
  private final Map<Cause, Integer> dead = new HashMap<>();
  private final List<GraphExcerpt.Node> nodes = new ArrayList<>();
  private final List<GraphExcerpt.Edge> edges = new ArrayList<>();

  ExcerptBuilder(NamedGraph terrain, SourceMap sources) {
    this.terrain = terrain;
    this.sources = sources;
    graph = terrain.graph();
  }

  GraphExcerpt around(List<SimplePath> routes) {
    boolean isWhole =
        terrain.isWhole()
            && graph.transitionCount() <= MAX_TRANSITIONS
            && graph.stateCount() - graph.deathStateCount() <= MAX_STATES;
    Set<Integer> states = isWhole ? Set.of() : statesOf(routes);
    List<Integer> shown =
        isWhole
            ? IntStream.range(0, graph.stateCount())
                .filter(it -> !graph.isDead(it))
                .boxed()
                .toList()
            : List.copyOf(states);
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
        routes.stream().flatMap(it -> it.transitions().stream()).collect(Collectors.toSet());
    Set<Integer> likeliest = routes.isEmpty() ? Set.of() : Set.copyOf(routes.get(0).transitions());
    for (int state : shown) {
      IntStream.range(graph.firstTransition(state), graph.endOfTransitions(state))
          .filter(at -> graph.timing(graph.rateIndex(at)).isPossible())
          .filter(
              at ->
                  live.containsKey(graph.target(at))
                      || ((isWhole || taken.contains(at)) && terrain.end(state, at).isPresent()))
          .forEach(at -> connect(state, at, likeliest.contains(at)));
    }
    routes.stream().limit(1).forEach(this::bridge);
    return new GraphExcerpt(nodes, edges, isWhole);
  }

  /** Of as many whole routes as fit; of a very long one, its two ends. */
  private Set<Integer> statesOf(List<SimplePath> routes) {
    Set<Integer> states = new LinkedHashSet<>();
    for (SimplePath route : routes) {
      List<Integer> own = route.sources(graph);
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
  private void bridge(SimplePath route) {
    List<Integer> own = route.sources(graph);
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

  /** A wide state is told by how it differs from the first. */
  private List<String> label(int state, List<Integer> shown) {
    List<String> names = terrain.names();
    long[] values = terrain.state(state);
    long[] first = terrain.state(shown.get(0));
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
        terrain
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

  private static String rate(TransitionTiming pace) {
    if (pace instanceof TransitionTiming.Measured it) {
      return "<%s, %s>"
          .formatted(Decimals.rounded(it.mean().hi(), 3), Decimals.rounded(it.deviation().hi(), 3));
    }
    TransitionTiming.Hazard hazard = (TransitionTiming.Hazard) pace;
    String rate = Decimals.rounded(hazard.rate().hi(), 3);
    return hazard.shape() == 1
        ? rate
        : "WEIBULL(%s, %s)".formatted(rate, Decimals.plain(hazard.shape()));
  }
}
