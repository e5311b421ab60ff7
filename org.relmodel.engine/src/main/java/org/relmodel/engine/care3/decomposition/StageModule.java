package org.relmodel.engine.care3.decomposition;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.relmodel.engine.care3.stages.Fault;
import org.relmodel.engine.care3.stages.FaultHandling;
import org.relmodel.engine.care3.stages.Stage;
import org.relmodel.engine.numerics.TimeMesh;
import org.relmodel.engine.numerics.TimeStep;
import org.relmodel.engine.transients.ClassProbabilities;

/**
 * The state probabilities of one module of a stage during the mission: fault-free, lost with its
 * fault still latent, or removed. Each category's chain receives that category's arrivals, which
 * computes the CARE III report's convolutions.
 */
final class StageModule {
  /**
   * One category of fault. Its probabilities are per module, regardless of the module's other
   * faults.
   */
  static final class Category {
    final Fault fault;
    final @Nullable FaultHandling handling;
    final boolean isTransient;
    private final @Nullable ClassProbabilities chain;
    private final double rate;
    private final double shape;

    /**
     * The probabilities that, in the last step, a fault arrived in a fault-free module, and that
     * one failed the system.
     */
    double arrived;

    double escaped;
    double benign;
    double nonBenign;
    private double hazard;
    private double cumulative;

    private Category(Fault fault, int ages) {
      this.fault = fault;
      isTransient = fault.isTransient();
      handling = fault.type().map(type -> new FaultHandling(type, ages)).orElse(null);
      chain = handling == null ? null : FaultChains.single(handling);
      rate = fault.rate().value().doubleValue();
      shape = fault.shape().doubleValue();
    }

    /**
     * Adds the arrivals to the chain, advances it, and returns the probability of removal in that
     * step.
     */
    private double handle(double arrivals, TimeStep step, double scale) {
      if (chain == null) {
        return arrivals;
      }
      chain.add(arrivals);
      chain.advance(step);
      double[] occupancy = chain.occupancy();
      benign = scale * occupancy[FaultChains.BENIGN];
      nonBenign = scale * occupancy[FaultChains.NON_BENIGN];
      escaped = scale * chain.flowInto(FaultChains.FAILED);
      return chain.flowInto(FaultChains.REMOVED);
    }

    /** The expected number of faults so far, if the module were never lost. */
    double expected() {
      return cumulative;
    }
  }

  /** Replaces a hazard that overflows. */
  private static final double MAX_HAZARD = 1e100;

  final Stage stage;
  final List<Category> categories;
  double faultFree;
  double latent;
  double removed;

  StageModule(Stage stage, int ages) {
    this.stage = stage;
    categories = stage.faults().stream().map(fault -> new Category(fault, ages)).toList();
  }

  Stream<TimeMesh.Hazard> hazards() {
    return categories.stream()
        .flatMap(
            it ->
                Stream.concat(
                    Stream.of(new TimeMesh.Hazard(stage.modules() * it.rate, it.shape)),
                    it.chain == null ? Stream.empty() : it.chain.hazards().stream()));
  }

  void restart() {
    faultFree = 1;
    latent = 0;
    removed = 0;
    for (Category category : categories) {
      category.cumulative = 0;
      if (category.chain != null) {
        category.chain.restart(0);
      }
    }
  }

  /**
   * A module with a transient fault counts as lost only once it is removed; with any other fault,
   * from the fault's arrival.
   */
  void advance(TimeStep step) {
    double transientRemovals = 0;
    double loss = 0;
    for (Category category : categories) {
      category.hazard = Math.min(MAX_HAZARD, category.rate * step.exposure(category.shape));
      category.cumulative += category.hazard;
      if (category.isTransient) {
        transientRemovals += category.handle(category.hazard, step, faultFree);
      } else {
        loss += category.hazard;
      }
    }
    loss += transientRemovals;
    double meanFaultFree = loss == 0 ? faultFree : faultFree * -Math.expm1(-loss) / loss;
    faultFree *= Math.exp(-loss);
    removed += meanFaultFree * transientRemovals;
    latent = 0;
    for (Category category : categories) {
      category.arrived = meanFaultFree * category.hazard;
      if (!category.isTransient) {
        removed += category.handle(category.arrived, step, 1) + category.escaped;
        latent += category.benign + category.nonBenign;
      }
    }
  }

  /** The distribution of the number of lost modules among the given number. */
  double[] lostAmong(int modules) {
    return Arrays.copyOf(binomial(modules, latent + removed, faultFree), modules + 1);
  }

  /**
   * The joint distribution of the numbers removed and latent among the given number of modules.
   * Each row omits its trailing zeros.
   */
  double[][] removedAndLatentAmong(int modules) {
    double[] removals = binomial(modules, removed, latent + faultFree);
    double[][] joint = new double[removals.length][];
    for (int removedCount = 0; removedCount < removals.length; removedCount++) {
      double chance = removals[removedCount];
      double[] latents =
          chance > 0 ? binomial(modules - removedCount, latent, faultFree) : new double[0];
      Arrays.setAll(latents, count -> chance * latents[count]);
      joint[removedCount] = latents;
    }
    return joint;
  }

  /**
   * The binomial probabilities, computed outward from the mode by the ratio of neighbouring terms,
   * so that nothing overflows or cancels. The array ends where they underflow.
   */
  private static double[] binomial(int trials, double hit, double miss) {
    int mode = hit == 0 ? 0 : (int) Math.min(trials, (trials + 1) * hit / (hit + miss));
    IntToDoubleFunction ratio = count -> (trials - count) * hit / ((count + 1) * miss);
    int last = mode;
    for (double weight = 1; last < trials && hit > 0 && weight > Double.MIN_NORMAL; last++) {
      weight *= ratio.applyAsDouble(last);
    }
    double[] weights = new double[last + 1];
    weights[mode] = 1;
    for (int count = mode; count < last; count++) {
      weights[count + 1] = weights[count] * ratio.applyAsDouble(count);
    }
    for (int count = mode; count > 0 && weights[count] > Double.MIN_NORMAL; count--) {
      weights[count - 1] = weights[count] / ratio.applyAsDouble(count - 1);
    }
    double sum = Arrays.stream(weights).sum();
    Arrays.setAll(weights, count -> weights[count] / sum);
    return weights;
  }
}
