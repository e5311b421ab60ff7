package org.relmodel.dsl.export;

import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.relmodel.dsl.compile.CompiledModel;
import org.relmodel.dsl.compile.OptionConstant;
import org.relmodel.engine.explore.StateGraph;
import org.relmodel.engine.expr.Rational;
import org.relmodel.engine.model.StartState;

/** SURE's numbers for the states: from 1 in order of discovery, or 0 for a death under ONEDEATH. */
final class SureNumbering {
  private final StateGraph graph;
  private final int[] numbers;

  SureNumbering(CompiledModel model, StateGraph graph) {
    this.graph = graph;
    boolean oneDeath = model.isOn(OptionConstant.ONEDEATH);
    numbers = new int[graph.stateCount()];
    int count = 0;
    for (int state = 0; state < numbers.length; state++) {
      numbers[state] = oneDeath && graph.isDead(state) ? 0 : ++count;
    }
  }

  int of(int state) {
    return numbers[state];
  }

  /** The start states with their probabilities. Under ONEDEATH several may share a number. */
  String initialProbabilities() {
    Map<Integer, Rational> chances = new LinkedHashMap<>();
    List<StartState> starts = graph.model().starts();
    IntStream.range(0, starts.size())
        .forEach(state -> chances.merge(of(state), starts.get(state).probability(), Rational::add));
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
