package org.relmodel.engine.simulation.guide;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.explore.SuccessorGenerator;
import org.relmodel.engine.graph.TransitionTiming;
import org.relmodel.engine.model.Span;
import org.relmodel.engine.sensitivity.ImportanceFunction;

/**
 * The Markov chain that approximates the states of a {@link SurrogateStates}, solved for the
 * probability of failing from each. A state that some move enters with a clock already running gets
 * an {@link AgeGrid}, so the probability depends on how long the clock has run, and not on the path
 * by which the state was first found. It has no error bound, and is used only for biasing.
 */
final class SurrogateChain {
  /**
   * One state of the surrogate.
   *
   * @param targets for each firing, the id of the state that it leads to, or {@link
   *     SurrogateStates#UNKNOWN}
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Row(List<SuccessorGenerator.Firing> firings, int[] targets, boolean isDead) {}

  /** For all grids together. Each node has a few dozen transitions. */
  private static final int MAX_GRID_NODES = 4000;

  private final List<AgeGrid> grids = new ArrayList<>();
  private final ImportanceFunction importance;

  /**
   * Builds and solves the chain.
   *
   * @param rows by state id
   * @param ruleInModel the whole model's number for a rule of the firings
   */
  SurrogateChain(
      List<Row> rows, IntUnaryOperator ruleInModel, double horizon, Span span, RunContext context) {
    Builder builder = new Builder(rows, ruleInModel, horizon, span, grids);
    for (int stateId = 0; stateId < rows.size(); stateId++) {
      AgeGrid grid = grids.get(stateId);
      for (int node = grid.firstNode; node < grid.firstNode + grid.size; node++) {
        context.checkCancelled();
        builder.addNode(stateId, node);
      }
    }
    importance = new ImportanceFunction(builder.graph, horizon, context);
  }

  /** Whether no path was left out in solving it. */
  boolean keepsAllPaths() {
    return importance.keepsAllPaths();
  }

  /** The clocks on whose ages the failure probability of a state depends. */
  List<AgeGrid.Axis> axes(int stateId) {
    return grids.get(stateId).axes();
  }

  /**
   * The probability of failing from a state.
   *
   * @param ages of the clocks, by their rules in the whole model
   * @param left the fraction of the mission that remains, from 0 to 1
   */
  double failureProbability(int stateId, IntToDoubleFunction ages, double left) {
    AgeGrid grid = grids.get(stateId);
    if (grid.size == 1) {
      return importance.of(grid.firstNode, left);
    }
    double[] sum = {0};
    grid.spread(ages, (node, share) -> sum[0] += share * importance.of(node, left));
    return sum[0];
  }

  /** Holds what is needed only until the graph is built. */
  private static final class Builder {
    final SurrogateGraph graph;
    private final List<Row> rows;
    private final IntUnaryOperator ruleInModel;
    private final double horizon;
    private final List<AgeGrid> grids;

    /** For each state, the rules whose clocks are already running on some transition into it. */
    private final List<BitSet> carried;

    Builder(
        List<Row> rows,
        IntUnaryOperator ruleInModel,
        double horizon,
        Span span,
        List<AgeGrid> grids) {
      this.rows = rows;
      this.ruleInModel = ruleInModel;
      this.horizon = horizon;
      this.grids = grids;
      graph = new SurrogateGraph(span);
      carried = rows.stream().map(unused -> new BitSet()).toList();
      for (Row row : rows) {
        for (int at = 0; at < row.targets.length; at++) {
          if (row.targets[at] != SurrogateStates.UNKNOWN) {
            carried
                .get(row.targets[at])
                .or(SurrogateStates.stillRunning(row.firings, row.firings.get(at)));
          }
        }
      }
      layOutGrids();
    }

    private void layOutGrids() {
      List<List<AgeGrid.Axis>> axes = new ArrayList<>();
      for (Row row : rows) {
        List<AgeGrid.Axis> own = new ArrayList<>();
        for (SuccessorGenerator.Firing firing : row.firings) {
          if (carried.get(axes.size()).get(firing.rule)
              && firing.timing instanceof TransitionTiming.Drawn it
              && AgeGrid.isWorthAnAxis(it.distribution(), horizon)) {
            own.add(
                AgeGrid.Axis.of(ruleInModel.applyAsInt(firing.rule), it.distribution(), horizon));
          }
        }
        axes.add(own);
      }
      int share =
          MAX_GRID_NODES / (int) Math.max(1, axes.stream().filter(it -> !it.isEmpty()).count());
      int nodes = 0;
      for (List<AgeGrid.Axis> own : axes) {
        AgeGrid grid = new AgeGrid(nodes, own, share);
        grids.add(grid);
        nodes += grid.size;
      }
    }

    void addNode(int stateId, int node) {
      Row row = rows.get(stateId);
      graph.addState(row.isDead);
      double[] ages =
          row.firings.stream()
              .mapToDouble(
                  it ->
                      carried.get(stateId).get(it.rule)
                          ? grids.get(stateId).age(node, ruleInModel.applyAsInt(it.rule))
                          : 0)
              .toArray();
      double[] spacings =
          row.firings.stream()
              .mapToDouble(it -> grids.get(stateId).spacing(node, ruleInModel.applyAsInt(it.rule)))
              .toArray();
      SurrogateRates rates = new SurrogateRates(row.firings, ages, spacings, horizon);
      for (int at = 0; at < ages.length; at++) {
        if (row.targets[at] != SurrogateStates.UNKNOWN) {
          TransitionTiming.Hazard timing = rates.hazardOf(at);
          shares(row, at, ages, rates)
              .forEach(
                  (target, share) ->
                      graph.addTransition(
                          target,
                          new TransitionTiming.Hazard(
                              timing.rate().multiply(share), timing.shape(), false)));
        }
      }
    }

    /** How one firing is shared among the nodes of its target. */
    private Map<Integer, Double> shares(Row row, int fired, double[] ages, SurrogateRates rates) {
      AgeGrid target = grids.get(row.targets[fired]);
      if (target.size == 1) {
        return Map.of(target.firstNode, 1.0);
      }
      Map<Integer, Double> running = new TreeMap<>();
      for (int at = 0; at < ages.length; at++) {
        if (at != fired && row.firings.get(at).timing instanceof TransitionTiming.Drawn it) {
          running.put(
              ruleInModel.applyAsInt(row.firings.get(at).rule),
              Double.isNaN(ages[at]) ? it.distribution().mean() / 2 : ages[at]);
        }
      }
      Map<Integer, Double> shares = new TreeMap<>();
      for (SurrogateRates.Firing time : rates.timesOf(fired)) {
        target.spread(
            rule -> running.getOrDefault(rule, -time.delay()) + time.delay(),
            (node, share) -> shares.merge(node, share * time.share(), Double::sum));
      }
      return shares;
    }
  }
}
