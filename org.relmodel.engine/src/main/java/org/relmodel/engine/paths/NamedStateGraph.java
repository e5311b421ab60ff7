package org.relmodel.engine.paths;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.relmodel.engine.explore.StateGraph;
import org.relmodel.engine.explore.SuccessorGenerator;
import org.relmodel.engine.expr.IntervalAnalysis;
import org.relmodel.engine.graph.Graph;
import org.relmodel.engine.model.Rule;
import org.relmodel.engine.model.Slot;
import org.relmodel.engine.model.Span;
import org.relmodel.engine.reduction.symmetry.StateSorter;
import org.relmodel.engine.reduction.symmetry.Symmetry;

/** A graph that was explored from rules. It is not thread-safe. */
final class NamedStateGraph implements NamedGraph {
  private final StateGraph graph;
  private final SuccessorGenerator successors;
  private final StateSorter sorter;

  /** For each slot of an interchangeable member, that of the first member of its group. */
  private final Map<Integer, Integer> firstSlots = new HashMap<>();

  private final Map<Integer, Object> eventsByRule = new HashMap<>();
  private int lastSource = -1;
  private List<SuccessorGenerator.Firing> lastFirings = List.of();

  NamedStateGraph(StateGraph graph) {
    this.graph = graph;
    successors = new SuccessorGenerator(graph.model());
    sorter = new StateSorter(graph.symmetry());
    for (Symmetry.Group group : graph.symmetry().groups()) {
      for (List<Integer> member : group.members()) {
        IntStream.range(0, member.size())
            .forEach(at -> firstSlots.put(member.get(at), group.members().get(0).get(at)));
      }
    }
  }

  @Override
  public Graph graph() {
    return graph;
  }

  @Override
  public List<String> names() {
    return graph.model().slots().stream().map(Slot::name).toList();
  }

  @Override
  public long[] state(int state) {
    return graph.state(state);
  }

  @Override
  public boolean isWhole() {
    return !graph.isCutOff();
  }

  @Override
  public boolean isLumped() {
    return !graph.symmetry().isNone();
  }

  @Override
  public OptionalInt rule(int source, int transition) {
    return OptionalInt.of(graph.rule(transition));
  }

  @Override
  public long[] destination(int source, int transition) {
    if (graph.target(transition) >= 0) {
      return state(graph.target(transition));
    } else if (source != lastSource) {
      lastFirings = successors.from(state(source));
      lastSource = source;
    }
    return sorted(
        lastFirings.stream()
            .filter(it -> it.rule == graph.rule(transition))
            .findAny()
            .orElseThrow()
            .destination(state(source)));
  }

  private long[] sorted(long[] state) {
    long[] copy = state.clone();
    sorter.sort(copy);
    return copy;
  }

  @Override
  public Object stepKey(int source, int transition) {
    int target = graph.target(transition);
    return List.of(
        eventKey(transition),
        target,
        target >= 0 ? List.of() : Arrays.stream(destination(source, transition)).boxed().toList());
  }

  /**
   * The rules of one statement are one event if they differ only in the interchangeable members
   * that they name.
   */
  @Override
  public Object eventKey(int transition) {
    return eventsByRule.computeIfAbsent(
        graph.rule(transition),
        index -> {
          Rule rule = graph.model().rules().get(index);
          BitSet touched = rule.touchedSlots();
          return touched.stream().anyMatch(firstSlots::containsKey)
              ? List.of(
                  rule.span(),
                  ofFirstMembers(touched),
                  ofFirstMembers(rule.writtenSlots()),
                  rule.updates().stream().map(it -> IntervalAnalysis.of(it.value())).toList())
              : index;
        });
  }

  private List<Integer> ofFirstMembers(BitSet slots) {
    return slots.stream().mapToObj(slot -> firstSlots.getOrDefault(slot, slot)).sorted().toList();
  }

  /** A lumped graph sorts the members after each step. Here each member keeps its subscript. */
  @Override
  public List<long[]> statesAlong(SimplePath path) {
    List<long[]> lumped = NamedGraph.super.statesAlong(path);
    if (!isLumped()) {
      return lumped;
    }
    List<long[]> states =
        new ArrayList<>(List.of(graph.model().starts().get(path.start()).toArray()));
    for (int step = 0; step < path.transitions().size(); step++) {
      long[] before = states.get(step);
      long[] wanted = sorted(lumped.get(step + 1));
      Span statement = graph.place(path.transitions().get(step));
      states.add(
          successors.from(before).stream()
              .filter(it -> Arrays.equals(sorted(it.destination(before)), wanted))
              .min(
                  Comparator.comparing(
                      it -> !graph.model().rules().get(it.rule).span().equals(statement)))
              .orElseThrow()
              .destination(before));
    }
    return states;
  }
}
