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
 * One module of a stage, as the decomposition follows it through the mission: sound, lost with its
 * fault still latent, or removed. Each category's chain is fed with that category's arrivals, which
 * makes the report's convolutions.
 */
final class StageModule {
  /** One category of fault. Its probabilities are per module, whatever else the module is. */
  static final class Category {
    final Fault fault;
    final @Nullable FaultHandling handling;
    final boolean isTransient;
    private final @Nullable ClassProbabilities chain;
    private final double rate;
    private final double shape;

    /** What has arrived in a sound module in the last step, and what has failed the system. */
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
      chain = handling == null ? null : SingleFaultChains.single(handling);
      rate = fault.rate().value().doubleValue();
      shape = fault.shape().doubleValue();
    }

    /** Feeds the chain and steps it, and gives what has been removed by that. */
    private double handle(double arrivals, TimeStep step, double scale) {
      if (chain == null) {
        return arrivals;
      }
      chain.add(arrivals);
      chain.advance(step);
      double[] occupancy = chain.occupancy();
      benign = scale * occupancy[SingleFaultChains.BENIGN];
      nonBenign = scale * occupancy[SingleFaultChains.NON_BENIGN];
      escaped = scale * chain.flowInto(SingleFaultChains.FAILED);
      return chain.flowInto(SingleFaultChains.REMOVED);
    }

    /** The expected number so far, were the module never lost. */
    double expected() {
      return cumulative;
    }
  }

  /** Stands in for a hazard that overflows. */
  private static final double BOUNDLESS = 1e100;

  final Stage stage;
  final List<Category> categories;
  double sound;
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
    sound = 1;
    latent = 0;
    removed = 0;
    for (Category category : categories) {
      category.cumulative = 0;
      if (category.chain != null) {
        category.chain.restart(0);
      }
    }
  }

  /** A transient costs its module only on removal; any other fault does so on arrival. */
  void advance(TimeStep step) {
    double transientRemovals = 0;
    double loss = 0;
    for (Category category : categories) {
      category.hazard = Math.min(BOUNDLESS, category.rate * step.exposure(category.shape));
      category.cumulative += category.hazard;
      if (category.isTransient) {
        transientRemovals += category.handle(category.hazard, step, sound);
      } else {
        loss += category.hazard;
      }
    }
    loss += transientRemovals;
    double meanSound = loss == 0 ? sound : sound * -Math.expm1(-loss) / loss;
    sound *= Math.exp(-loss);
    removed += meanSound * transientRemovals;
    latent = 0;
    for (Category category : categories) {
      category.arrived = meanSound * category.hazard;
      if (!category.isTransient) {
        removed += category.handle(category.arrived, step, 1) + category.escaped;
        latent += category.benign + category.nonBenign;
      }
    }
  }

  /** The distribution of the lost among so many modules. */
  double[] lostAmong(int modules) {
    return Arrays.copyOf(binomial(modules, latent + removed, sound), modules + 1);
  }

  /**
   * Among so many modules, by the number removed, and then by the number latent. Each list ends
   * where the rest would be 0.
   */
  double[][] removedAndLatentAmong(int modules) {
    double[] removals = binomial(modules, removed, latent + sound);
    double[][] joint = new double[removals.length][];
    for (int gone = 0; gone < removals.length; gone++) {
      double chance = removals[gone];
      double[] latents = chance > 0 ? binomial(modules - gone, latent, sound) : new double[0];
      Arrays.setAll(latents, count -> chance * latents[count]);
      joint[gone] = latents;
    }
    return joint;
  }

  /**
   * From the mode outward by the ratio of neighbours, so that nothing overflows or cancels. It ends
   * where it underflows.
   */
  private static double[] binomial(int trials, double hit, double miss) {
    int mode = hit == 0 ? 0 : (int) Math.min(trials, (trials + 1) * hit / (hit + miss));
    IntToDoubleFunction rise = count -> (trials - count) * hit / ((count + 1) * miss);
    int last = mode;
    for (double weight = 1; last < trials && hit > 0 && weight > Double.MIN_NORMAL; last++) {
      weight *= rise.applyAsDouble(last);
    }
    double[] weights = new double[last + 1];
    weights[mode] = 1;
    for (int count = mode; count < last; count++) {
      weights[count + 1] = weights[count] * rise.applyAsDouble(count);
    }
    for (int count = mode; count > 0 && weights[count] > Double.MIN_NORMAL; count--) {
      weights[count - 1] = weights[count] / rise.applyAsDouble(count - 1);
    }
    double sum = Arrays.stream(weights).sum();
    Arrays.setAll(weights, count -> weights[count] / sum);
    return weights;
  }
}
