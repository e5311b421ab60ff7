package org.relmodel.engine.explore;

import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.relmodel.engine.bytecode.Formula;
import org.relmodel.engine.expr.EvaluationException;
import org.relmodel.engine.expr.Interval;
import org.relmodel.engine.expr.IntervalAnalysis;
import org.relmodel.engine.graph.Graph;
import org.relmodel.engine.graph.TransitionTiming;
import org.relmodel.engine.model.Condition;
import org.relmodel.engine.model.ModelException;
import org.relmodel.engine.model.Rule;
import org.relmodel.engine.model.RuleModel;
import org.relmodel.engine.model.Span;
import org.relmodel.engine.model.Update;
import org.relmodel.engine.storage.StateLayout;

/** A rule model compiled for the inner loops of exploration and simulation. */
final class CompiledRules {
  /** If a rule can affect more death conditions than this, all of them are tested after it. */
  private static final int MAX_DEATHS_TO_TEST = 64;

  /** A condition with its place in the source. */
  static final class CompiledCondition {
    final Formula formula;
    final Span span;

    private CompiledCondition(Condition condition) {
      formula = new Formula(condition.expr());
      span = condition.span();
    }
  }

  /** The compiled guards, updates and rate key of one rule. */
  static final class CompiledRule {
    final CompiledCondition[] guards;
    final Formula[] slots;
    final Formula[] values;
    final @Nullable Formula rateKey;
    final Span span;

    /**
     * The death conditions that read an updated slot. The source state is alive, so no other can
     * hold after the rule has fired.
     */
    final int[] deathsToTest;

    private CompiledRule(Rule rule, CompiledCondition[] guards, int[] deathsToTest) {
      this.guards = guards;
      this.deathsToTest = deathsToTest;
      slots = rule.updates().stream().map(it -> new Formula(it.slot())).toArray(Formula[]::new);
      values = rule.updates().stream().map(it -> new Formula(it.value())).toArray(Formula[]::new);
      rateKey = RateKey.of(rule.timing()).map(Formula::new).orElse(null);
      span = rule.span();
    }
  }

  final RuleModel model;
  final StateLayout layout;
  final CompiledRule[] rules;
  private final CompiledCondition[] deaths;
  private final int[] allDeaths;

  CompiledRules(RuleModel model) {
    this.model = model;
    layout = new StateLayout(model.slots());
    deaths =
        model.deaths().stream()
            .map(it -> new CompiledCondition(it.condition()))
            .toArray(CompiledCondition[]::new);
    allDeaths = IntStream.range(0, deaths.length).toArray();
    Map<Integer, Set<Integer>> readers = deathsBySlot(model);
    IdentityHashMap<Condition, CompiledCondition> shared = new IdentityHashMap<>();
    rules = new CompiledRule[model.rules().size()];
    for (int index = 0; index < rules.length; index++) {
      Rule rule = model.rules().get(index);
      CompiledCondition[] guards =
          rule.guards().stream()
              .map(guard -> shared.computeIfAbsent(guard, CompiledCondition::new))
              .toArray(CompiledCondition[]::new);
      rules[index] = new CompiledRule(rule, guards, deathsToTest(rule, readers));
    }
  }

  /** The cause of death of any state, or {@link Graph#ALIVE}. */
  int cause(long[] state) {
    return cause(state, allDeaths);
  }

  int cause(long[] state, int[] deathsToTest) {
    for (int death : deathsToTest) {
      if (holds(deaths[death], state)) {
        return model.deaths().get(death).cause();
      }
    }
    return Graph.ALIVE;
  }

  boolean isEnabled(CompiledRule compiledRule, long[] state) {
    for (CompiledCondition guard : compiledRule.guards) {
      if (!holds(guard, state)) {
        return false;
      }
    }
    return true;
  }

  /**
   * Whether a rule is enabled in a state with a rate of 0, so that its destination does not matter.
   */
  boolean hasZeroRate(int rule, long[] state) {
    try {
      return isEnabled(rules[rule], state)
          && TransitionTiming.of(model.rules().get(rule).timing(), state).isZero();
    } catch (EvaluationException | ModelException error) {
      return false;
    }
  }

  private boolean holds(CompiledCondition condition, long[] state) {
    try {
      return condition.formula.holds(state);
    } catch (EvaluationException error) {
      throw new ModelException(condition.span, error.problem(), model.describe(state));
    }
  }

  private static Map<Integer, Set<Integer>> deathsBySlot(RuleModel model) {
    Map<Integer, Set<Integer>> readers = new HashMap<>();
    for (int death = 0; death < model.deaths().size(); death++) {
      BitSet slots = new BitSet();
      model.deaths().get(death).condition().expr().collectSlots(slots);
      for (int slot : slots.stream().toArray()) {
        readers.computeIfAbsent(slot, unused -> new HashSet<>()).add(death);
      }
    }
    return readers;
  }

  private int[] deathsToTest(Rule rule, Map<Integer, Set<Integer>> readers) {
    Set<Integer> affected = new TreeSet<>();
    for (Update update : rule.updates()) {
      Interval slots = IntervalAnalysis.of(update.slot()).orElseThrow();
      for (long slot = slots.low(); slot <= slots.high(); slot++) {
        Set<Integer> reading = readers.getOrDefault((int) slot, Set.of());
        if (affected.size() + reading.size() > MAX_DEATHS_TO_TEST) {
          return allDeaths;
        }
        affected.addAll(reading);
      }
    }
    return affected.stream().mapToInt(Integer::intValue).toArray();
  }
}
