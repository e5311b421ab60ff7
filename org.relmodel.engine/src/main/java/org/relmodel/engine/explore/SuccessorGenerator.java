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

/** Fires a model's rules in one state at a time, for those who build no graph. */
public final class SuccessorGenerator {
  /** The cause of a firing whose destination is out of range. */
  public static final int DROPPED = ExpansionBatch.DROPPED;

  /** What one enabled rule does: it gives values to slots, in their order. */
  public static final class Firing {
    public final int rule;
    public final TransitionTiming pace;

    /** The cause of death of its destination, or {@link Graph#ALIVE}, or {@link #DROPPED}. */
    public final int cause;

    private final int[] slots;
    private final long[] values;

    private Firing(int rule, TransitionTiming pace, int cause, int[] slots, long[] values) {
      this.rule = rule;
      this.pace = pace;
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

  private record RateOf(int rule, long key) {}

  private static final int MAX_PACES = 100_000;

  private final CompiledRules program;
  private final Map<RateOf, TransitionTiming> paces = new HashMap<>();

  public SuccessorGenerator(RuleModel model) {
    program = new CompiledRules(model);
  }

  /** The cause of death of a state, or {@link Graph#ALIVE}. Threads may share this method alone. */
  public int cause(long[] state) {
    return program.cause(state);
  }

  /**
   * The firings from a live state, in the order of the rules.
   *
   * @throws ModelException if an expression has no usable value
   */
  public List<Firing> from(long[] state) {
    List<Firing> firings = new ArrayList<>();
    long[] next = state.clone();
    for (int rule = 0; rule < program.steps.length; rule++) {
      CompiledRules.Step step = program.steps[rule];
      try {
        if (program.isEnabled(step, state)) {
          firings.add(fire(rule, state, next));
        }
      } catch (EvaluationException fault) {
        firings.add(
            excused(
                rule,
                state,
                next,
                new ModelException(step.span, fault.problem(), program.model.describe(state))));
      } catch (ModelException fault) {
        firings.add(excused(rule, state, next, fault));
      }
    }
    return firings;
  }

  /** A firing that stays in the state, if the rule's rate is 0; otherwise this throws the fault. */
  private Firing excused(int rule, long[] state, long[] next, ModelException fault) {
    if (!program.hasZeroRate(rule, state)) {
      throw fault;
    }
    System.arraycopy(state, 0, next, 0, state.length);
    return new Firing(rule, pace(rule, state), Graph.ALIVE, new int[0], new long[0]);
  }

  /** {@code next} is a copy of the state, and is left so. */
  private Firing fire(int rule, long[] state, long[] next) {
    CompiledRules.Step step = program.steps[rule];
    int[] slots = new int[step.slots.length];
    long[] values = new long[slots.length];
    for (int at = 0; at < slots.length; at++) {
      slots[at] = (int) step.slots[at].evaluate(state);
      values[at] = step.values[at].evaluate(state);
      next[slots[at]] = values[at];
    }
    boolean isInRange = true;
    for (int slot : slots) {
      isInRange &= program.layout.admits(slot, next[slot]);
    }
    Firing firing =
        isInRange
            ? new Firing(
                rule, pace(rule, state), program.cause(next, step.deathsToTest), slots, values)
            : new Firing(rule, new TransitionTiming.Open(), DROPPED, slots, values);
    for (int slot : slots) {
      next[slot] = state[slot];
    }
    return firing;
  }

  private TransitionTiming pace(int rule, long[] state) {
    Timing timing = program.model.rules().get(rule).timing();
    Formula key = program.steps[rule].rateKey;
    if (paces.size() == MAX_PACES) {
      paces.clear();
    }
    return key == null
        ? TransitionTiming.of(timing, state)
        : paces.computeIfAbsent(
            new RateOf(rule, key.evaluate(state)), unused -> TransitionTiming.of(timing, state));
  }
}
