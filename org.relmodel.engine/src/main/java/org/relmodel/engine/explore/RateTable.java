package org.relmodel.engine.explore;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.relmodel.engine.expr.EvaluationException;
import org.relmodel.engine.expr.Rational;
import org.relmodel.engine.graph.TransitionTiming;
import org.relmodel.engine.model.ModelException;
import org.relmodel.engine.model.RuleModel;
import org.relmodel.engine.storage.IntList;

/** The distinct rates of a graph, checked and rounded to double-double. */
final class RateTable {
  private final RuleModel model;
  private final GraphStorage graph;
  private final IntList rules = new IntList();

  /** For each rate, a state in which its rule has it. */
  private final IntList samples = new IntList();

  private final List<TransitionTiming> rates = new ArrayList<>();

  /** The entries that have no usable value, which are stored as 0, and what is wrong with each. */
  private final Map<Integer, String> problems = new HashMap<>();

  private boolean hasZero;

  RateTable(RuleModel model, GraphStorage graph) {
    this.model = model;
    this.graph = graph;
  }

  /**
   * The same entries, with the rates that another model of the same shape gives them.
   *
   * @throws ModelException if one has no usable value
   */
  RateTable withRatesOf(RuleModel other) {
    RateTable table = new RateTable(other, graph);
    for (int index = 0; index < size(); index++) {
      table.add(rules.get(index), samples.get(index));
      if (table.hasError(index)) {
        throw table.error(index, samples.get(index));
      }
    }
    return table;
  }

  /** The same entries, for a copy of the graph's storage. */
  RateTable copyFor(GraphStorage copy) {
    RateTable table = new RateTable(model, copy);
    table.rates.addAll(rates);
    for (int index = 0; index < size(); index++) {
      table.rules.add(rules.get(index));
      table.samples.add(samples.get(index));
    }
    return table;
  }

  int size() {
    return rates.size();
  }

  int rule(int index) {
    return rules.get(index);
  }

  TransitionTiming timing(int index) {
    return rates.get(index);
  }

  /**
   * Whether an entry has no usable value. This must be fast, since it is called for every
   * transition.
   */
  boolean hasError(int index) {
    return !problems.isEmpty() && problems.containsKey(index);
  }

  /** The exception for an entry with no usable value, naming the given state. */
  ModelException error(int index, int state) {
    return new ModelException(
        model.rules().get(rule(index)).span(),
        requireNonNull(problems.get(index)),
        model.describe(graph.state(state)));
  }

  /** Whether some rule has had a rate of 0. */
  boolean hasZero() {
    return hasZero;
  }

  /** Appends the rate that a rule has in a state, or an entry that records why it has none. */
  void add(int rule, int sample) {
    try {
      TransitionTiming timing =
          TransitionTiming.of(model.rules().get(rule).timing(), graph.state(sample));
      hasZero |= timing.isZero();
      append(rule, sample, timing);
    } catch (EvaluationException error) {
      problems.put(size(), error.problem());
      addZero(rule, sample);
    }
  }

  void addZero(int rule, int sample) {
    append(rule, sample, TransitionTiming.exponential(Rational.ZERO, false));
  }

  private void append(int rule, int sample, TransitionTiming timing) {
    rates.add(timing);
    rules.add(rule);
    samples.add(sample);
  }
}
