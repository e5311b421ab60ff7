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
 * The Markov chain that stands in for the states of a {@link SurrogateStates}, solved for the
 * chance of failing from each. A clock that some move carries into a state gives that state an
 * {@link AgeGrid}, so the chance depends on how long the clock has run, and not on the path by
 * which the state was first found. It has no error bound, and serves only to steer.
 */
final class SurrogateChain {
  /**
   * One state of the sketch.
   *
   * @param targets for each firing, the place that it leads to, or {@link SurrogateStates#UNKNOWN}
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Row(List<SuccessorGenerator.Firing> firings, int[] targets, boolean isDead) {}

  /** For all grids together. Each node has a few dozen transitions. */
  private static final int MAX_GRID_NODES = 4000;

  private final List<AgeGrid> grids = new ArrayList<>();
  private final ImportanceFunction prospects;

  /**
   * Builds and solves the chain.
   *
   * @param rows by place
   * @param ruleInModel the whole model's number for a rule of the firings
   */
  SurrogateChain(
      List<Row> rows, IntUnaryOperator ruleInModel, double horizon, Span span, RunContext context) {
    Builder builder = new Builder(rows, ruleInModel, horizon, span, grids);
    for (int place = 0; place < rows.size(); place++) {
      AgeGrid grid = grids.get(place);
      for (int node = grid.firstNode; node < grid.firstNode + grid.size; node++) {
        context.checkCancelled();
        builder.addNode(place, node);
      }
    }
    prospects = new ImportanceFunction(builder.graph, horizon, context);
  }

  /** Whether no path was left out in solving it. */
  boolean isSharp() {
    return prospects.keepsAllPaths();
  }

  /** The clocks on whose ages the chance at a place depends. */
  List<AgeGrid.Axis> axes(int place) {
    return grids.get(place).axes();
  }

  /**
   * The chance of failing from a place.
   *
   * @param ages of the clocks, by their rules in the whole model
   * @param left the part of the mission that is left, from 0 to 1
   */
  double chance(int place, IntToDoubleFunction ages, double left) {
    AgeGrid grid = grids.get(place);
    if (grid.size == 1) {
      return prospects.of(grid.firstNode, left);
    }
    double[] sum = {0};
    grid.spread(ages, (node, share) -> sum[0] += share * prospects.of(node, left));
    return sum[0];
  }

  /** Holds what is needed only until the graph is built. */
  private static final class Builder {
    final SurrogateGraph graph;
    private final List<Row> rows;
    private final IntUnaryOperator ruleInModel;
    private final double horizon;
    private final List<AgeGrid> grids;

    /** For each place, the rules whose clocks are running already on some way into it. */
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

    void addNode(int place, int node) {
      Row row = rows.get(place);
      graph.addState(row.isDead);
      double[] ages =
          row.firings.stream()
              .mapToDouble(
                  it ->
                      carried.get(place).get(it.rule)
                          ? grids.get(place).age(node, ruleInModel.applyAsInt(it.rule))
                          : 0)
              .toArray();
      double[] spacings =
          row.firings.stream()
              .mapToDouble(it -> grids.get(place).spacing(node, ruleInModel.applyAsInt(it.rule)))
              .toArray();
      SurrogateRates race = new SurrogateRates(row.firings, ages, spacings, horizon);
      for (int at = 0; at < ages.length; at++) {
        if (row.targets[at] != SurrogateStates.UNKNOWN) {
          TransitionTiming.Hazard pace = race.pace(at);
          shares(row, at, ages, race)
              .forEach(
                  (target, share) ->
                      graph.addTransition(
                          target,
                          new TransitionTiming.Hazard(
                              pace.rate().multiply(share), pace.shape(), false)));
        }
      }
    }

    /** How one firing is shared among the nodes of its target. */
    private Map<Integer, Double> shares(Row row, int fired, double[] ages, SurrogateRates race) {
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
      for (SurrogateRates.Firing time : race.timesOf(fired)) {
        target.spread(
            rule -> running.getOrDefault(rule, -time.delay()) + time.delay(),
            (node, share) -> shares.merge(node, share * time.share(), Double::sum));
      }
      return shares;
    }
  }
}
