package org.relmodel.engine.simulation.guide;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.model.RuleModel;
import org.relmodel.engine.model.StartState;
import org.relmodel.engine.model.Timing;

/**
 * The importance function of a rule model: the approximate probability of failing from each state
 * in the remaining time, computed from surrogate chains of bounded size.
 */
public final class Guide {
  static final int MAX_STATES = 20_000;

  /** The floor of the importance, as a fraction of the importance at the start. */
  private static final double FLOOR = 0.25;

  /**
   * Weights are expressed as multiples of the floor. Their fourth powers must not overflow even if
   * an approximate guide is wrong.
   */
  private static final double MIN_ROUGH_FLOOR = 1e-60;

  private static final double MIN_FLOOR = 1e-290;

  final List<SurrogateStates> surrogates;
  final SurrogateChain[] chains;
  final Gate tree;

  /** Whether one surrogate covers the whole model, and the model is a Markov chain. */
  public final boolean isExact;

  /**
   * Added to every importance, so that a mission through states of very low importance cannot get a
   * very large weight.
   */
  public final double floor;

  public final double shortestWait;
  public final DelayChains delays;

  public final double[] startProbabilities;
  public final double[] startImportances;

  /** For each start state, its id in each surrogate. */
  final int[][] startStateIds;

  /** For each slot, the surrogates that have it. */
  final Map<Integer, List<Integer>> bySlot = new HashMap<>();

  /** The guide's own estimate of the unreliability over the whole mission. */
  public final double unreliability;

  public Guide(RuleModel model, double horizon, RunContext context) {
    BitSet all = new BitSet();
    all.set(0, model.slots().size());
    SurrogateStates whole =
        new SurrogateStates(model, rule -> rule, all, horizon, MAX_STATES, context);
    if (whole.isComplete) {
      tree = new Gate.Leaf(0);
      surrogates = List.of(whole);
    } else {
      GuidePartition parts = new GuidePartition(model, whole, horizon, context);
      tree = parts.tree();
      surrogates = parts.surrogates;
    }

    shortestWait =
        surrogates.stream()
            .mapToDouble(SurrogateStates::shortestWait)
            .reduce(whole.shortestWait(), Math::min);
    delays = new DelayChains(model, horizon);
    chains =
        surrogates.stream().map(it -> it.solve(delays, context)).toArray(SurrogateChain[]::new);
    isExact =
        whole.isComplete
            && chains[0].keepsAllPaths()
            && model.rules().stream()
                .allMatch(
                    it ->
                        it.timing() instanceof Timing.Exponential
                            || it.timing() instanceof Timing.Weibull);
    for (int index = 0; index < surrogates.size(); index++) {
      for (int slot : surrogates.get(index).slots) {
        bySlot.computeIfAbsent(slot, unused -> new ArrayList<>()).add(index);
      }
    }
    startProbabilities =
        model.starts().stream().mapToDouble(it -> it.probability().doubleValue()).toArray();
    startStateIds =
        model.starts().stream()
            .map(StartState::toArray)
            .map(start -> surrogates.stream().mapToInt(it -> it.locate(start)).toArray())
            .toArray(int[][]::new);
    double[] withoutFloor =
        Arrays.stream(startStateIds)
            .mapToDouble(
                stateIds ->
                    tree.probability(
                        IntStream.range(0, stateIds.length)
                            .mapToDouble(
                                at -> chains[at].failureProbability(stateIds[at], rule -> 0, 1))
                            .toArray()))
            .toArray();
    unreliability =
        IntStream.range(0, withoutFloor.length)
            .mapToDouble(at -> startProbabilities[at] * withoutFloor[at])
            .sum();
    floor = Math.max(FLOOR * unreliability, isExact ? MIN_FLOOR : MIN_ROUGH_FLOOR);
    startImportances = Arrays.stream(withoutFloor).map(it -> it + floor).toArray();
  }

  /** False if the guide is exact and shows that no failure can be reached. */
  public boolean mayFail() {
    return unreliability > 0 || !isExact;
  }
}
