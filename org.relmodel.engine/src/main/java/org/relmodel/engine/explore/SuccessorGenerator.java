package org.relmodel.engine.explore;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.relmodel.engine.bytecode.Formula;
import org.relmodel.engine.expr.EvaluationException;
import org.relmodel.engine.graph.Graph;
import org.relmodel.engine.graph.TransitionTiming;
import org.relmodel.engine.model.ModelException;
import org.relmodel.engine.model.RuleModel;
import org.relmodel.engine.model.Timing;

/** Fires a model's rules in one state at a time, for callers that build no graph. */
public final class SuccessorGenerator {
  /** The cause of a firing whose destination is out of range. */
  public static final int DROPPED = ExpansionBatch.DROPPED;

  /** The effect of one enabled rule: the values that it assigns to slots, in order. */
  public static final class Firing {
    public final int rule;
    public final TransitionTiming timing;

    /** The cause of death of its destination, or {@link Graph#ALIVE}, or {@link #DROPPED}. */
    public final int cause;

    private final int[] slots;
    private final long[] values;

    private Firing(int rule, TransitionTiming pace, int cause, int[] slots, long[] values) {
      this.rule = rule;
      this.timing = pace;
      this.cause = cause;
      this.slots = slots;
      this.values = values;
    }

    public long[] destination(long[] source) {
      long[] state = source.clone();
      for (int at = 0; at < slots.length; at++) {
        state[slots[at]] = values[at];
      }
      return state;
    }

    public boolean staysIn(long[] source) {
      for (int at = 0; at < slots.length; at++) {
        if (source[slots[at]] != values[at]) {
          return false;
        }
      }
      return true;
    }

    /** The slots that it writes. */
    public IntStream slots() {
      return Arrays.stream(slots);
    }
  }

  private record TimingKey(int rule, long key) {}

  private static final int MAX_CACHED_TIMINGS = 100_000;

  private final CompiledRules compiled;
  private final Map<TimingKey, TransitionTiming> timings = new HashMap<>();

  public SuccessorGenerator(RuleModel model) {
    compiled = new CompiledRules(model);
  }

  /**
   * The cause of death of a state, or {@link Graph#ALIVE}. This is the only method that is
   * thread-safe.
   */
  public int cause(long[] state) {
    return compiled.cause(state);
  }

  /**
   * The firings from a live state, in the order of the rules.
   *
   * @throws ModelException if an expression has no usable value
   */
  public List<Firing> from(long[] state) {
    List<Firing> firings = new ArrayList<>();
    long[] next = state.clone();
    for (int rule = 0; rule < compiled.rules.length; rule++) {
      CompiledRules.CompiledRule compiledRule = compiled.rules[rule];
      try {
        if (compiled.isEnabled(compiledRule, state)) {
          firings.add(fire(rule, state, next));
        }
      } catch (EvaluationException error) {
        firings.add(
            selfLoopOrThrow(
                rule,
                state,
                next,
                new ModelException(
                    compiledRule.span, error.problem(), compiled.model.describe(state))));
      } catch (ModelException error) {
        firings.add(selfLoopOrThrow(rule, state, next, error));
      }
    }
    return firings;
  }

  /** Returns a self transition if the rule's rate is 0, and otherwise throws the error. */
  private Firing selfLoopOrThrow(int rule, long[] state, long[] next, ModelException error) {
    if (!compiled.hasZeroRate(rule, state)) {
      throw error;
    }
    System.arraycopy(state, 0, next, 0, state.length);
    return new Firing(rule, timing(rule, state), Graph.ALIVE, new int[0], new long[0]);
  }

  /**
   * Fires one rule. {@code next} is scratch space that equals the state before and after the call.
   */
  private Firing fire(int rule, long[] state, long[] next) {
    CompiledRules.CompiledRule compiledRule = compiled.rules[rule];
    int[] slots = new int[compiledRule.slots.length];
    long[] values = new long[slots.length];
    for (int at = 0; at < slots.length; at++) {
      slots[at] = (int) compiledRule.slots[at].evaluate(state);
      values[at] = compiledRule.values[at].evaluate(state);
      next[slots[at]] = values[at];
    }
    boolean isInRange = true;
    for (int slot : slots) {
      isInRange &= compiled.layout.admits(slot, next[slot]);
    }
    Firing firing =
        isInRange
            ? new Firing(
                rule,
                timing(rule, state),
                compiled.cause(next, compiledRule.deathsToTest),
                slots,
                values)
            : new Firing(rule, new TransitionTiming.Open(), DROPPED, slots, values);
    for (int slot : slots) {
      next[slot] = state[slot];
    }
    return firing;
  }

  private TransitionTiming timing(int rule, long[] state) {
    Timing timing = compiled.model.rules().get(rule).timing();
    Formula key = compiled.rules[rule].rateKey;
    if (timings.size() == MAX_CACHED_TIMINGS) {
      timings.clear();
    }
    return key == null
        ? TransitionTiming.of(timing, state)
        : timings.computeIfAbsent(
            new TimingKey(rule, key.evaluate(state)), unused -> TransitionTiming.of(timing, state));
  }
}
