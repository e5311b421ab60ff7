package org.relmodel.engine;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.relmodel.engine.distribution.DistributionFamily;
import org.relmodel.engine.expr.Expr;
import org.relmodel.engine.expr.Exprs;
import org.relmodel.engine.expr.Interval;
import org.relmodel.engine.expr.Rational;
import org.relmodel.engine.expr.Relation;
import org.relmodel.engine.model.Cause;
import org.relmodel.engine.model.Condition;
import org.relmodel.engine.model.Death;
import org.relmodel.engine.model.Rule;
import org.relmodel.engine.model.RuleModel;
import org.relmodel.engine.model.Slot;
import org.relmodel.engine.model.Span;
import org.relmodel.engine.model.StartState;
import org.relmodel.engine.model.Timing;
import org.relmodel.engine.model.Update;

/** Builds a rule model. Each call that adds rules is a statement with a place of its own. */
public final class Rules {
  public static final Span NOWHERE = new Span(0, 0);

  private final List<Slot> slots = new ArrayList<>();
  private final List<Rule> rules = new ArrayList<>();
  private final List<Death> deaths = new ArrayList<>();
  private final List<Cause> causes = new ArrayList<>();

  /** The number that is written as this decimal. */
  public static Rational exact(double value) {
    return Rational.of(BigDecimal.valueOf(value));
  }

  public static Expr number(double value) {
    return new Expr.Constant(exact(value));
  }

  public static Expr is(Expr expr, long value) {
    return Exprs.comparison(expr, Relation.EQUAL, Exprs.constant(value));
  }

  public static Expr atLeast(Expr expr, long value) {
    return Exprs.comparison(expr, Relation.AT_LEAST, Exprs.constant(value));
  }

  public static Expr all(Expr... conditions) {
    return Exprs.junction(Expr.Connective.AND, List.of(conditions));
  }

  public static Expr any(Expr... conditions) {
    return Exprs.junction(Expr.Connective.OR, List.of(conditions));
  }

  public static Timing exponential(double rate) {
    return new Timing.Exponential(number(rate), false);
  }

  public static Timing weibull(double rate, double shape) {
    return new Timing.Weibull(number(rate), exact(shape));
  }

  public static Timing.Drawn drawn(DistributionFamily family, double... parameters) {
    return new Timing.Drawn(
        new Expr.Variate(family, Arrays.stream(parameters).mapToObj(Rules::number).toList()));
  }

  /**
   * Units DOWN[1], DOWN[2] and so on, that fail at their rates. The system fails when so many have.
   */
  public static RuleModel failsWith(int failures, double... rates) {
    Rules rules = new Rules();
    List<Expr> units = rules.units(rates);
    return rules.death("too few", atLeast(Exprs.sum(units), failures)).model();
  }

  /** Adds a variable that starts at 0. */
  public Expr.Variable slot(String name, long greatest) {
    slots.add(new Slot(name, new Interval(0, greatest)));
    return new Expr.Variable(slots.size() - 1, new Interval(0, greatest));
  }

  /** Adds a variable that goes from 0 to 1 after a delay. */
  public Expr.Variable unit(String name, Timing life) {
    Expr.Variable down = slot(name, 1);
    move(down, 0, 1, life);
    return down;
  }

  /** Adds the units DOWN[1], DOWN[2] and so on, with constant failure rates, as one loop would. */
  public List<Expr> units(double... rates) {
    Span place = nextPlace();
    List<Expr> units = new ArrayList<>();
    for (double rate : rates) {
      Expr.Variable down = slot("DOWN[" + (units.size() + 1) + "]", 1);
      add(place, is(down, 0), exponential(rate), 1, down);
      units.add(down);
    }
    return units;
  }

  public Rules move(Expr.Variable variable, long from, long to, Timing timing) {
    return rule(is(variable, from), timing, to, variable);
  }

  /** Adds a rule that gives one value to some variables. */
  public Rules rule(Expr guard, Timing timing, long value, Expr.Variable... variables) {
    return add(nextPlace(), guard, timing, value, variables);
  }

  private Span nextPlace() {
    return new Span(rules.size(), 1);
  }

  private Rules add(Span place, Expr guard, Timing timing, long value, Expr.Variable... variables) {
    List<Update> updates =
        Arrays.stream(variables)
            .map(it -> new Update(Exprs.constant(it.slot()), Exprs.constant(value)))
            .toList();
    rules.add(new Rule(List.of(new Condition(guard, place)), updates, timing, place));
    return this;
  }

  public Rules death(String label, Expr condition) {
    deaths.add(new Death(new Condition(condition, NOWHERE), causes.size()));
    causes.add(new Cause(label, NOWHERE));
    return this;
  }

  /** A model in which a state with no way out is a place to rest. */
  public RuleModel model() {
    return model(false);
  }

  public RuleModel model(boolean deadEndsFail) {
    return new RuleModel(
        slots,
        List.of(new StartState(Collections.nCopies(slots.size(), 0L), Rational.ONE)),
        deaths,
        rules,
        Stream.concat(causes.stream(), Stream.of(Cause.deadEnd(NOWHERE))).toList(),
        deadEndsFail);
  }
}
