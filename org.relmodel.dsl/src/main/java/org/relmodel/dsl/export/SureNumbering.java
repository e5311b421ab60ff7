package org.relmodel.dsl.export;

import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.relmodel.dsl.generator.expression.OptionConstant;
import org.relmodel.dsl.generator.model.CompiledModel;
import org.relmodel.engine.explore.StateGraph;
import org.relmodel.engine.expr.Rational;
import org.relmodel.engine.model.Cause;

/**
 * SURE's numbers for the states. The causes whose states are lumped come first, and then the other
 * states in order of discovery. Under {@code ONEDEATH = 1} every death is state 0.
 */
final class SureNumbering {
  private static final int APART = -1;

  /** A number is stored only for every STRIDE-th state; the others are counted from there. */
  private static final int STRIDE = 64;

  private final StateGraph graph;

  /** For each cause, the number that all its states share. */
  private final int[] shared;

  private final int[] marks;
  private final int last;

  SureNumbering(CompiledModel model, StateGraph graph) {
    this.graph = graph;
    long oneDeath = model.level(OptionConstant.ONEDEATH);
    shared = new int[graph.causes().size()];
    Arrays.setAll(shared, cause -> oneDeath == 1 && !isPruned(cause) ? 0 : APART);
    int count = 0;
    for (int cause = 0; cause < shared.length && oneDeath > 1; cause++) {
      shared[cause] = isPruned(cause) || cause == graph.model().deadEndCause() ? APART : ++count;
    }
    for (int cause : prunings().toArray()) {
      shared[cause] = ++count;
    }
    marks = new int[graph.stateCount() / STRIDE + 1];
    for (int state = 0; state < graph.stateCount(); state++) {
      if (state % STRIDE == 0) {
        marks[state / STRIDE] = count;
      }
      count += isApart(state) ? 1 : 0;
    }
    last = count;
  }

  private boolean isPruned(int cause) {
    return graph.causes().get(cause).kind() == Cause.Kind.PRUNED;
  }

  private IntStream prunings() {
    return IntStream.range(0, shared.length).filter(this::isPruned);
  }

  private boolean isApart(int state) {
    return !graph.isDead(state) || shared[graph.cause(state)] == APART;
  }

  int of(int state) {
    if (!isApart(state)) {
      return shared[graph.cause(state)];
    } else if (last == graph.stateCount() && marks[0] == 0) {
      return state + 1;
    }
    int number = marks[state / STRIDE];
    for (int earlier = state - state % STRIDE; earlier <= state; earlier++) {
      number += isApart(earlier) ? 1 : 0;
    }
    return number;
  }

  /** A number that no state has. */
  int unused() {
    return last + 1;
  }

  /** The numbers of the prune states, between commas. */
  String prunedStates() {
    return prunings().mapToObj(cause -> Integer.toString(shared[cause])).collect(joining(", "));
  }

  /** The start states with their probabilities. Under ONEDEATH several may share a number. */
  String initialProbabilities() {
    Map<Integer, Rational> chances = new LinkedHashMap<>();
    List<Rational> starts = graph.starts();
    IntStream.range(0, starts.size())
        .forEach(state -> chances.merge(of(state), starts.get(state), Rational::add));
    return chances.entrySet().stream()
        .map(it -> it.getKey() + ": " + it.getValue())
        .collect(joining(",\n  "));
  }

  /** A state's values, with a separator between them. */
  String values(int state, String separator) {
    return Arrays.stream(graph.state(state)).mapToObj(Long::toString).collect(joining(separator));
  }

  /** SURE takes the state that nothing leads to as the start; this tells if there is just one. */
  boolean isStartEvident() {
    return graph.transitionCount() > 0
        && IntStream.range(0, graph.transitionCount()).noneMatch(at -> graph.target(at) == 0);
  }
}
