package org.relmodel.engine.explore;

import java.util.ArrayList;
import java.util.List;
import org.relmodel.engine.expr.EvaluationException;
import org.relmodel.engine.model.ModelException;
import org.relmodel.engine.model.Rule;
import org.relmodel.engine.model.RuleModel;

/** The distinct rates of a graph, checked and rounded to double-double. */
final class RateTable {
  private final RuleModel model;
  private final Structure graph;
  private final IntList rules = new IntList();

  /** For each rate, a state in which its rule has it. */
  private final IntList samples = new IntList();

  private final List<Pace> rates = new ArrayList<>();

  RateTable(RuleModel model, Structure graph) {
    this.model = model;
    this.graph = graph;
  }

  /** The same entries, with the rates that another model of the same shape gives them. */
  RateTable under(RuleModel other) {
    RateTable table = new RateTable(other, graph);
    for (int index = 0; index < size(); index++) {
      table.add(rules.get(index), samples.get(index));
    }
    return table;
  }

  /** The same entries, for a copy of the structure. */
  RateTable copyFor(Structure copy) {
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

  Pace pace(int index) {
    return rates.get(index);
  }

  /** Appends the rate that a rule has in a state. */
  void add(int ruleIndex, int sample) {
    long[] state = graph.state(sample);
    Rule rule = model.rules().get(ruleIndex);
    try {
      rates.add(Pace.of(rule.timing(), state));
      rules.add(ruleIndex);
      samples.add(sample);
    } catch (EvaluationException fault) {
      throw new ModelException(rule.span(), fault.problem(), model.describe(state));
    }
  }
}
