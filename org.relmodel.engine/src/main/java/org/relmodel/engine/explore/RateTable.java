package org.relmodel.engine.explore;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.numbers.core.DD;
import org.relmodel.engine.expr.EvaluationException;
import org.relmodel.engine.expr.Expr;
import org.relmodel.engine.expr.Rational;
import org.relmodel.engine.model.ModelException;
import org.relmodel.engine.model.Rule;
import org.relmodel.engine.model.RuleModel;
import org.relmodel.engine.model.Timing;

/** The distinct rates of a graph, checked and rounded to double-double. */
final class RateTable {
  private final RuleModel model;
  private final Structure graph;
  private final IntList rules = new IntList();

  /** For each rate, a state in which its rule has it. */
  private final IntList samples = new IntList();

  private final List<DD> rates = new ArrayList<>();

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

  int size() {
    return rates.size();
  }

  int rule(int index) {
    return rules.get(index);
  }

  DD rate(int index) {
    return rates.get(index);
  }

  /** Appends the rate that a rule has in a state: NaN if its timing has none. */
  void add(int ruleIndex, int sample) {
    long[] state = graph.state(sample);
    Rule rule = model.rules().get(ruleIndex);
    try {
      rates.add(evaluate(rule.timing(), state));
      rules.add(ruleIndex);
      samples.add(sample);
    } catch (EvaluationException fault) {
      throw new ModelException(rule.span(), fault.problem(), model.describe(state));
    }
  }

  private static DD evaluate(Timing timing, long[] state) {
    if (timing instanceof Timing.Exponential || timing instanceof Timing.Weibull) {
      Rational rate = notNegative("rate", timing.parameters().get(0), state);
      DD rounded = rate.toDoubleDouble();
      // Rounding must not close a way that is open: solvers trust a zero to be exact.
      return rate.signum() > 0 && rounded.isZero() ? DD.of(Double.MIN_VALUE) : rounded;
    }
    if (timing instanceof Timing.Moments moments) {
      notNegative("mean", moments.mean(), state);
      notNegative("standard deviation", moments.deviation(), state);
      Rational fraction = notNegative("fraction", moments.fraction(), state);
      if (fraction.compareTo(Rational.ONE) > 0) {
        throw new EvaluationException("the fraction " + fraction + " is greater than 1");
      }
    }
    return DD.of(Double.NaN);
  }

  private static Rational notNegative(String what, Expr expr, long[] state) {
    Rational value = expr.evaluate(state);
    if (value.signum() < 0) {
      throw new EvaluationException("the " + what + " " + value + " is negative");
    }
    return value;
  }
}
