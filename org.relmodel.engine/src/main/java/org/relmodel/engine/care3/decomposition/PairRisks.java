package org.relmodel.engine.care3.decomposition;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.relmodel.engine.care3.stages.CriticalPairs;
import org.relmodel.engine.numerics.TimeStep;
import org.relmodel.engine.transients.ClassProbabilities;

/**
 * Computes the risk of critical pairs, the CARE III report's terms c and A', for a first fault in
 * one stage and a second in another or the same. Any two survivors are taken to be critical with a
 * probability equal to the fraction of all pairs that are live.
 */
final class PairRisks {
  /** The double-fault chain of two categories. */
  private record DoubleFault(
      StageModule.Category first, StageModule.Category second, ClassProbabilities chain) {}

  private final int cause;
  private final int first;
  private final int second;
  private final List<StageModule> modules;
  private final List<DoubleFault> doubleFaults = new ArrayList<>();

  /**
   * By the removals among the other modules of each stage: the probability that two modules are
   * critical, times the number of ways to pick them. Within one stage each row has one entry.
   */
  private final double[][] criticalWays;

  PairRisks(int cause, int first, int second, List<StageModule> modules, CriticalPairs pairs) {
    this.cause = cause;
    this.first = first;
    this.second = second;
    this.modules = modules;
    int one = modules.get(first).stage.modules();
    int other = modules.get(second).stage.modules();
    criticalWays = first == second ? new double[one - 1][1] : new double[one][other];
    for (int row = 0; row < criticalWays.length; row++) {
      for (int column = 0; column < criticalWays[row].length; column++) {
        double ways = first == second ? one * (one - 1.0) : (double) one * other;
        double left = (one - row) * (first == second ? one - row - 1.0 : other - column);
        long live = pairs.livePairs(first, row, second, first == second ? row : column);
        criticalWays[row][column] = ways * live / left;
      }
    }
    for (StageModule.Category earlier : modules.get(first).categories) {
      for (StageModule.Category later : modules.get(second).categories) {
        if (earlier.handling != null
            && later.handling != null
            && earlier.fault.type().orElseThrow().isIntermittent()) {
          doubleFaults.add(
              new DoubleFault(earlier, later, FaultChains.pair(earlier.handling, later.handling)));
        }
      }
    }
  }

  void restart() {
    doubleFaults.forEach(doubleFault -> doubleFault.chain.restart(0));
  }

  /**
   * Advances by the step that the modules have just taken, and returns the risk by each formula.
   */
  List<CoverageRisk> advance(TimeStep step) {
    double[] failed = new double[2];
    for (DoubleFault doubleFault : doubleFaults) {
      doubleFault.chain.add(doubleFault.first.benign * doubleFault.second.arrived);
      doubleFault.chain.advance(step);
      failed[doubleFault.second.isTransient ? 0 : 1] +=
          doubleFault.chain.flowInto(FaultChains.FAILED);
    }
    double[][] others = others();
    return sum(second, it -> it.isTransient ? it.arrived : 0) > 0
        ? List.of(
            risk(CoverageRisk.Formula.PRINTED, others, failed),
            risk(CoverageRisk.Formula.CORRECTED, others, failed))
        : List.of(risk(CoverageRisk.Formula.BOTH, others, failed));
  }

  /**
   * {@code failed} is the probability that a double-fault chain failed in the last step, indexed by
   * whether the second module is lost.
   */
  private CoverageRisk risk(CoverageRisk.Formula formula, double[][] others, double[] failed) {
    CoverageRisk risk = CoverageRisk.none(cause, formula, first, second, modules);
    double nonTransient =
        sum(second, it -> it.handling != null && !it.isTransient ? it.arrived : 0);
    double transients = sum(second, it -> it.isTransient ? it.arrived : 0);
    for (int isLost = 0; isLost <= 1; isLost++) {
      boolean isTransient = isLost == 0;
      double nonBenign = sum(first, it -> it.isTransient == isTransient ? it.nonBenign : 0);
      risk.add(nonBenign * nonTransient, others, isLost, 1);
      risk.add(
          nonBenign * transients, others, isLost, formula == CoverageRisk.Formula.PRINTED ? 1 : 0);
    }
    risk.add(failed[0], others, 1, 0);
    risk.add(failed[1], others, 1, 1);
    return risk;
  }

  private double sum(int stage, ToDoubleFunction<StageModule.Category> part) {
    return modules.get(stage).categories.stream().mapToDouble(part).sum();
  }

  /**
   * The expected number of ways to pick a critical pair, jointly with the numbers lost among the
   * other modules.
   */
  private double[][] others() {
    double[][] one = modules.get(first).removedAndLatentAmong(criticalWays.length - 1);
    double[][] other =
        first == second
            ? new double[][] {{1}}
            : modules.get(second).removedAndLatentAmong(criticalWays[0].length - 1);
    double[][] table = new double[mostLost(one) + 1][mostLost(other) + 1];
    for (int removed = 0; removed < one.length; removed++) {
      double[] ways = new double[table[0].length];
      for (int otherRemoved = 0;
          otherRemoved < other.length && one[removed].length > 0;
          otherRemoved++) {
        addScaled(ways, otherRemoved, criticalWays[removed][otherRemoved], other[otherRemoved]);
      }
      for (int latent = 0; latent < one[removed].length; latent++) {
        addScaled(table[removed + latent], 0, one[removed][latent], ways);
      }
    }
    return table;
  }

  private static int mostLost(double[][] removedAndLatent) {
    return IntStream.range(0, removedAndLatent.length)
        .map(removed -> removed + removedAndLatent[removed].length - 1)
        .max()
        .orElseThrow();
  }

  private static void addScaled(double[] sum, int from, double factor, double[] terms) {
    for (int at = 0; at < terms.length && factor != 0; at++) {
      sum[from + at] += factor * terms[at];
    }
  }
}
