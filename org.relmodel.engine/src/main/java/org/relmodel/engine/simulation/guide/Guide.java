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
 * Roughly how likely each state is to fail in the time that is left, from sketches of bounded size.
 */
public final class Guide {
  static final int MAX_STATES = 20_000;

  /** The floor, as a part of the prospect at the start. */
  private static final double FLOOR = 0.25;

  /**
   * Weights are counted in floors, and their fourth powers must stay in range, should the guide be
   * wrong.
   */
  private static final double MIN_ROUGH_FLOOR = 1e-60;

  private static final double MIN_FLOOR = 1e-290;

  final List<SurrogateStates> sketches;
  final SurrogateChain[] chains;
  final Gate tree;

  /** Whether it knows the whole model, and that is a Markov chain. */
  public final boolean isExact;

  /** Added to every prospect, so that no mission is so hopeless that its weight could be great. */
  public final double floor;

  public final double shortestWait;
  public final DelayChains delays;

  public final double[] startChances;
  public final double[] startProspects;

  /** For each start, its place in each sketch. */
  final int[][] startPlaces;

  /** For each slot, the sketches that have it. */
  final Map<Integer, List<Integer>> bySlot = new HashMap<>();

  /** Its own figure for the whole mission. */
  public final double chance;

  public Guide(RuleModel model, double horizon, RunContext context) {
    BitSet all = new BitSet();
    all.set(0, model.slots().size());
    SurrogateStates whole =
        new SurrogateStates(model, rule -> rule, all, horizon, MAX_STATES, context);
    if (whole.isComplete) {
      tree = new Gate.Leaf(0);
      sketches = List.of(whole);
    } else {
      GuidePartition parts = new GuidePartition(model, whole, horizon, context);
      tree = parts.tree();
      sketches = parts.sketches;
    }

    shortestWait =
        sketches.stream()
            .mapToDouble(SurrogateStates::shortestWait)
            .reduce(whole.shortestWait(), Math::min);
    delays = new DelayChains(model, horizon);
    chains = sketches.stream().map(it -> it.solve(delays, context)).toArray(SurrogateChain[]::new);
    isExact =
        whole.isComplete
            && chains[0].isSharp()
            && model.rules().stream()
                .allMatch(
                    it ->
                        it.timing() instanceof Timing.Exponential
                            || it.timing() instanceof Timing.Weibull);
    for (int index = 0; index < sketches.size(); index++) {
      for (int slot : sketches.get(index).slots) {
        bySlot.computeIfAbsent(slot, unused -> new ArrayList<>()).add(index);
      }
    }
    startChances =
        model.starts().stream().mapToDouble(it -> it.probability().doubleValue()).toArray();
    startPlaces =
        model.starts().stream()
            .map(StartState::toArray)
            .map(start -> sketches.stream().mapToInt(it -> it.locate(start)).toArray())
            .toArray(int[][]::new);
    double[] bare =
        Arrays.stream(startPlaces)
            .mapToDouble(
                places ->
                    tree.chance(
                        IntStream.range(0, places.length)
                            .mapToDouble(at -> chains[at].chance(places[at], rule -> 0, 1))
                            .toArray()))
            .toArray();
    chance = IntStream.range(0, bare.length).mapToDouble(at -> startChances[at] * bare[at]).sum();
    floor = Math.max(FLOOR * chance, isExact ? MIN_FLOOR : MIN_ROUGH_FLOOR);
    startProspects = Arrays.stream(bare).map(it -> it + floor).toArray();
  }

  /** False if there is plainly nothing to steer to. */
  public boolean mayFail() {
    return chance > 0 || !isExact;
  }
}
