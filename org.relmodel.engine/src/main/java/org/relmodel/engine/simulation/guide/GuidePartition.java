package org.relmodel.engine.simulation.guide;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.expr.Expr;
import org.relmodel.engine.expr.Exprs;
import org.relmodel.engine.expr.Interval;
import org.relmodel.engine.expr.IntervalAnalysis;
import org.relmodel.engine.expr.Rational;
import org.relmodel.engine.expr.Relation;
import org.relmodel.engine.model.Condition;
import org.relmodel.engine.model.Death;
import org.relmodel.engine.model.Rule;
import org.relmodel.engine.model.RuleModel;

/**
 * Splits a model that is too large for one surrogate by its death conditions. Each part of a
 * condition gets a surrogate of only the rules and slots that it depends on.
 */
final class GuidePartition {
  private static final int MAX_STATES = 60_000;
  private static final int MIN_STATES = 500;

  /** A condition that holds if at least {@code need} of its operands do. */
  private record Vote(int need, List<Expr> operands) {}

  final List<SurrogateStates> surrogates = new ArrayList<>();

  private final RuleModel model;
  private final SurrogateStates whole;
  private final double horizon;
  private final RunContext context;
  private final List<BitSet> written = new ArrayList<>();
  private final List<BitSet> touched = new ArrayList<>();
  private final Map<Integer, List<Integer>> writers = new HashMap<>();
  private final Map<Expr, Gate> made = new HashMap<>();

  /** {@code whole} is the incomplete surrogate of the whole model. */
  GuidePartition(RuleModel model, SurrogateStates whole, double horizon, RunContext context) {
    this.model = model;
    this.whole = whole;
    this.horizon = horizon;
    this.context = context;
    for (Rule rule : model.rules()) {
      BitSet writes = rule.writtenSlots();
      BitSet touches = rule.touchedSlots();
      writes.stream()
          .forEach(
              slot ->
                  writers.computeIfAbsent(slot, unused -> new ArrayList<>()).add(written.size()));
      written.add(writes);
      touched.add(touches);
    }
  }

  Gate tree() {
    List<Expr> conditions =
        model.deaths().stream()
            .flatMap(Death::alternatives)
            .map(it -> it.condition().expr())
            .toList();
    return conditions.isEmpty() ? leaf(whole) : anyOf(conditions, MAX_STATES);
  }

  /** Conditions that depend on the same slots share a surrogate. */
  private Gate anyOf(List<Expr> conditions, int states) {
    Map<BitSet, List<Expr>> byCone = new LinkedHashMap<>();
    conditions.forEach(
        condition ->
            byCone.computeIfAbsent(cone(condition), unused -> new ArrayList<>()).add(condition));
    List<Gate> inputs = new ArrayList<>();
    for (List<Expr> alike : byCone.values()) {
      int share = Math.max(MIN_STATES, Math.min(Guide.MAX_STATES, states / byCone.size()));
      Map<Boolean, List<Expr>> divisible =
          alike.stream().collect(Collectors.partitioningBy(it -> vote(it).isPresent()));
      requireNonNull(divisible.get(true)).forEach(condition -> inputs.add(gate(condition, share)));
      List<Expr> rest = requireNonNull(divisible.get(false));
      if (!rest.isEmpty()) {
        inputs.add(gate(Exprs.junction(Expr.Connective.OR, rest), share));
      }
    }
    return new Gate.AtLeast(1, inputs);
  }

  private Gate gate(Expr condition, int states) {
    Gate gate = made.get(condition);
    if (gate == null) {
      gate = newGate(condition, states);
      made.put(condition, gate);
    }
    return gate;
  }

  private Gate newGate(Expr condition, int states) {
    BitSet cone = cone(condition);
    Vote vote = vote(condition).orElse(null);
    boolean isAll = cone.cardinality() == model.slots().size();
    if (vote == null) {
      return leaf(isAll ? whole : surrogate(condition, cone, states));
    }
    // A product of probabilities misses that repairable parts must be down at the same time, so one
    // surrogate of them all is tried first.
    return Optional.of(cone)
        .filter(unused -> !isAll)
        .map(it -> surrogate(condition, it, states))
        .filter(it -> it.isComplete)
        .map(this::leaf)
        .orElseGet(
            () ->
                new Gate.AtLeast(
                    vote.need,
                    vote.operands.stream()
                        .map(it -> gate(it, Math.max(MIN_STATES, states / vote.operands.size())))
                        .toList()));
  }

  private Gate leaf(SurrogateStates surrogate) {
    if (!surrogates.contains(surrogate)) {
      surrogates.add(surrogate);
    }
    return new Gate.Leaf(surrogates.indexOf(surrogate));
  }

  private SurrogateStates surrogate(Expr condition, BitSet cone, int states) {
    int[] kept =
        IntStream.range(0, written.size()).filter(at -> written.get(at).intersects(cone)).toArray();
    List<Rule> rules = IntStream.of(kept).mapToObj(model.rules()::get).toList();
    List<Death> death = List.of(new Death(new Condition(condition, model.span()), 0));
    return new SurrogateStates(
        new RuleModel(model.slots(), model.starts(), death, rules, model.causes(), false),
        rule -> kept[rule],
        cone,
        horizon,
        states,
        context);
  }

  /**
   * The cone of influence of a condition: the slots that it reads and, transitively, all that the
   * rules which write any of them touch.
   */
  private BitSet cone(Expr condition) {
    BitSet cone = new BitSet();
    BitSet fresh = new BitSet();
    condition.collectSlots(fresh);
    while (!fresh.isEmpty()) {
      int slot = fresh.nextSetBit(0);
      cone.set(slot);
      writers.getOrDefault(slot, List.of()).forEach(rule -> fresh.or(touched.get(rule)));
      fresh.andNot(cone);
    }
    return cone;
  }

  /**
   * The condition as a k-out-of-n vote. Empty unless some operand depends on fewer slots than the
   * whole condition does.
   */
  private Optional<Vote> vote(Expr condition) {
    Optional<Vote> vote = Optional.empty();
    if (condition instanceof Expr.Junction it) {
      vote =
          Optional.of(
              new Vote(it.connective().decisive() ? 1 : it.operands().size(), it.operands()));
    } else if (condition instanceof Expr.Comparison it
        && it.left() instanceof Expr.Sum sum
        && it.right() instanceof Expr.Constant bound
        && sum.operands().stream()
            .allMatch(
                term ->
                    IntervalAnalysis.of(term).filter(new Interval(0, 1)::contains).isPresent())) {
      vote = count(sum.operands(), it.relation(), bound.value());
    }
    return vote.filter(
        it -> it.operands.stream().anyMatch(operand -> !cone(operand).equals(cone(condition))));
  }

  private static Optional<Vote> count(List<Expr> terms, Relation relation, Rational bound) {
    int all = terms.size();
    IntPredicate holds = count -> relation.holds(Rational.of(count), bound);
    boolean isOfTruths = !holds.test(0);
    return IntStream.rangeClosed(1, all)
        .filter(it -> holds.test(isOfTruths ? it : all - it))
        .boxed()
        .findFirst()
        .map(need -> new Vote(need, isOfTruths ? terms : terms.stream().map(Exprs::not).toList()));
  }
}
