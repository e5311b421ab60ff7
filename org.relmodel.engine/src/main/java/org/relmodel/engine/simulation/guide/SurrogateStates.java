package org.relmodel.engine.simulation.guide;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.explore.SuccessorGenerator;
import org.relmodel.engine.graph.Graph;
import org.relmodel.engine.graph.TransitionTiming;
import org.relmodel.engine.model.ModelException;
import org.relmodel.engine.model.RuleModel;
import org.relmodel.engine.model.StartState;
import org.relmodel.engine.storage.StateKey;

/**
 * The likeliest states of a model, or of a part that nothing else changes. Each has an id, from 1
 * on; id 0 stands for all death states. A move that leaves these states is omitted, and so is a
 * state in which an expression has no value: a mission that reaches such a state reports it.
 */
final class SurrogateStates {
  /** What {@link #locate} gives for a state that is not in the surrogate. */
  static final int UNKNOWN = -1;

  private static final int FIRINGS_PER_STATE = 15;

  /**
   * A sojourn time that is this many times shorter than the mission is lost in the rounding of the
   * time.
   */
  private static final double INSTANT = 1e15;

  /** A state on the frontier of the search, with a rough probability of reaching it. */
  private record Candidate(
      double chance, long order, int source, SuccessorGenerator.Firing firing) {}

  /** The slots that tell its states apart. */
  final int[] slots;

  /** Whether it has every state that can be reached. */
  final boolean isComplete;

  private final RuleModel model;
  private final IntUnaryOperator ruleInModel;
  private final double horizon;
  private final SuccessorGenerator successors;
  private final Map<StateKey, Integer> nodes = new HashMap<>();
  private final List<long[]> states = new ArrayList<>();
  private final List<List<SuccessorGenerator.Firing>> firings = new ArrayList<>();

  private final PriorityQueue<Candidate> frontier =
      new PriorityQueue<>(
          Comparator.comparingDouble((Candidate it) -> -it.chance)
              .thenComparingLong(Candidate::order));
  private final BitSet deadEnds = new BitSet();
  private final long[] background;
  private long firingCount;
  private double shortestWait;

  /** {@code ruleInModel} gives the whole model's number for a rule of this one. */
  SurrogateStates(
      RuleModel model,
      IntUnaryOperator ruleInModel,
      BitSet slots,
      double horizon,
      int maxStates,
      RunContext context) {
    this.ruleInModel = ruleInModel;
    this.model = model;
    this.slots = slots.stream().toArray();
    this.horizon = horizon;
    shortestWait = horizon;
    successors = new SuccessorGenerator(model);
    background = model.starts().get(0).toArray();
    for (StartState start : model.starts()) {
      if (locate(start.toArray()) == UNKNOWN) {
        addState(start.toArray(), start.probability().doubleValue(), new BitSet());
      }
    }
    boolean hasRoom = true;
    while (hasRoom && !frontier.isEmpty()) {
      context.checkCancelled();
      Candidate candidate = frontier.remove();
      long[] state = candidate.firing.destination(stateOf(candidate.source));
      if (locate(state) == UNKNOWN) {
        hasRoom = states.size() < maxStates && firingCount < (long) FIRINGS_PER_STATE * maxStates;
        addState(
            state, candidate.chance, stillRunning(firings.get(candidate.source), candidate.firing));
      }
    }
    isComplete = hasRoom;
    frontier.clear();
  }

  /** The rules of a state whose clocks run on when one of its firings is made. */
  static BitSet stillRunning(List<SuccessorGenerator.Firing> all, SuccessorGenerator.Firing made) {
    BitSet rules = new BitSet();
    for (SuccessorGenerator.Firing firing : all) {
      if (firing.timing instanceof TransitionTiming.Drawn && firing.rule != made.rule) {
        rules.set(firing.rule);
      }
    }
    return rules;
  }

  /**
   * Adds a state. {@code running} has the clocks that run on this one transition into it, and
   * affects only the order of the search.
   */
  private void addState(long[] state, double chance, BitSet running) {
    int index = states.size();
    StateKey key = keyOf(state);
    nodes.put(key, index);
    states.add(key.values());
    List<SuccessorGenerator.Firing> found = List.of();
    try {
      found =
          successors.from(state).stream()
              .filter(it -> it.cause != SuccessorGenerator.DROPPED)
              .toList();
      deadEnds.set(index, found.isEmpty() && model.deadEndsFail());
    } catch (ModelException leftToTheMissions) {
      deadEnds.clear(index);
    }
    found = found.stream().filter(it -> it.timing.isPossible()).toList();
    double[] ages =
        found.stream().mapToDouble(it -> running.get(it.rule) ? Double.NaN : 0).toArray();
    SurrogateRates rates = new SurrogateRates(found, ages, new double[ages.length], horizon);
    firings.add(found);
    double[] exposures =
        IntStream.range(0, ages.length)
            .mapToObj(rates::hazardOf)
            .mapToDouble(it -> it.rate().hi() * Math.pow(horizon, it.shape()))
            .toArray();
    double total = 1 + Arrays.stream(exposures).sum();
    shortestWait = total < INSTANT ? Math.min(shortestWait, horizon / total) : shortestWait;
    for (int at = 0; at < exposures.length; at++) {
      if (found.get(at).cause == Graph.ALIVE) {
        frontier.add(
            new Candidate(chance * exposures[at] / total, firingCount + at, index, found.get(at)));
      }
    }
    firingCount += exposures.length;
  }

  /** The shortest mean sojourn time among its states, ignoring the instantaneous ones. */
  double shortestWait() {
    return shortestWait;
  }

  private StateKey keyOf(long[] state) {
    long[] values = new long[slots.length];
    for (int at = 0; at < values.length; at++) {
      values[at] = state[slots[at]];
    }
    return new StateKey(values);
  }

  private long[] stateOf(int index) {
    long[] state = background.clone();
    for (int at = 0; at < slots.length; at++) {
      state[slots[at]] = states.get(index)[at];
    }
    return state;
  }

  /** The id of a state of the whole model, or {@link #UNKNOWN}. */
  int locate(long[] state) {
    Integer index = nodes.get(keyOf(state));
    if (index != null) {
      return index + 1;
    }
    try {
      return successors.cause(state) == Graph.ALIVE ? UNKNOWN : 0;
    } catch (ModelException leftToTheMissions) {
      return UNKNOWN;
    }
  }

  /**
   * Solves the surrogate, and adds its lags to {@code delays}. Afterwards only what {@link #locate}
   * needs is kept.
   */
  SurrogateChain solve(DelayChains delays, RunContext context) {
    List<SurrogateChain.Row> rows = new ArrayList<>();
    rows.add(new SurrogateChain.Row(List.of(), new int[0], true));
    for (int index = 0; index < states.size(); index++) {
      context.checkCancelled();
      long[] state = stateOf(index);
      int[] targets =
          firings.get(index).stream()
              .mapToInt(it -> it.cause == Graph.ALIVE ? locate(it.destination(state)) : 0)
              .toArray();
      rows.add(new SurrogateChain.Row(firings.get(index), targets, deadEnds.get(index)));
    }
    firings.clear();
    delays.add(rows, ruleInModel);
    return new SurrogateChain(rows, ruleInModel, horizon, model.span(), context);
  }
}
