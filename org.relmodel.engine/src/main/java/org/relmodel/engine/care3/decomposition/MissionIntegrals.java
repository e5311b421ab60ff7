package org.relmodel.engine.care3.decomposition;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.relmodel.engine.numerics.Extrapolation;
import org.relmodel.engine.numerics.TimeMesh;
import org.relmodel.engine.numerics.TimeStep;

/**
 * Integrates the CARE III report's Q for each cause and fault vector, in one pass over the mission
 * time.
 */
final class MissionIntegrals implements TimeMesh.Scheme {
  /** The overall quantities with which the array of {@link MissionIntegrals#read} begins. */
  enum Overall {
    TOTAL,
    P_STAR_SUM,
    Q_SUM,
    /** What the printed {@link CoverageRisk.Formula} leaves out. */
    DROPPED,
    /** The expected number of faults so far. */
    FAULTS,
    /** The expected number of them that are latent. */
    LATENT,
    /** An upper bound on the probability that some stage has failed. */
    FAILED_STAGES;

    @SuppressWarnings("EnumOrdinal") // The order of these is the layout of a reading.
    Extrapolation.Estimate in(List<Extrapolation.Estimate> reading) {
      return reading.get(ordinal());
    }
  }

  /**
   * The quantities that follow the overall ones, each for every cause. P* and Q of each vector come
   * last.
   */
  enum PerCause {
    /** The value by the formula that the report prints. */
    PRINTED,
    /** For a coverage failure, the value by the corrected {@link CoverageRisk.Formula}. */
    CORRECTED,
    /** The probability that a condition holds, whether or not it is the first. */
    HOLDING,
    /** The probability that a condition holds and no other does. */
    ALONE;

    @SuppressWarnings("EnumOrdinal") // The order of these is the layout of a reading.
    Extrapolation.Estimate in(List<Extrapolation.Estimate> reading, int cause, int causes) {
      return reading.get(Overall.values().length + ordinal() * causes + cause);
    }
  }

  /** Where the vectors begin in a reading. */
  static int firstVector(int causes) {
    return Overall.values().length + PerCause.values().length * causes;
  }

  private final Decomposition system;
  private final List<FaultVector> vectors;
  private final double[] byCause;
  private final double[] byVector;
  private final double[] corrected;

  MissionIntegrals(Decomposition system, List<FaultVector> vectors) {
    this.system = system;
    this.vectors = vectors;
    byCause = new double[system.causes.all().size()];
    corrected = new double[byCause.length];
    byVector = new double[vectors.size()];
    system.modules.forEach(StageModule::restart);
    system.pairRisks.forEach(PairRisks::restart);
  }

  @Override
  public void advance(TimeStep step) {
    system.modules.forEach(module -> module.advance(step));
    List<CoverageRisk> risks = new ArrayList<>();
    IntStream.range(0, system.modules.size()).forEach(stage -> addSingleFaults(stage, risks));
    system.pairRisks.forEach(pairs -> risks.addAll(pairs.advance(step)));
    List<double[]> lost = lost();
    double[][] occupancy = system.tree.occupancy(lost);
    for (CoverageRisk risk : risks) {
      double part = system.tree.operationalPart(risk, occupancy);
      byCause[risk.cause()] += risk.formula() == CoverageRisk.Formula.CORRECTED ? 0 : part;
      corrected[risk.cause()] += risk.formula() == CoverageRisk.Formula.PRINTED ? 0 : part;
    }
    Arrays.setAll(byVector, at -> byVector[at] + vectors.get(at).partOf(risks, lost));
  }

  /** The report's term a'. */
  private void addSingleFaults(int stage, List<CoverageRisk> risks) {
    StageModule module = system.modules.get(stage);
    int count = module.stage.modules();
    double[][] others =
        Arrays.stream(module.lostAmong(count - 1))
            .mapToObj(chance -> new double[] {chance})
            .toArray(double[][]::new);
    for (int fault = 0; fault < module.categories.size(); fault++) {
      StageModule.Category category = module.categories.get(fault);
      if (category.escaped > 0) {
        CoverageRisk risk =
            CoverageRisk.none(
                system.causes.singleFault(stage, fault),
                CoverageRisk.Formula.BOTH,
                stage,
                stage,
                system.modules);
        risk.add(count * category.escaped, others, category.isTransient ? 0 : 1, 0);
        risks.add(risk);
      }
    }
  }

  private List<double[]> lost() {
    return system.modules.stream().map(it -> it.lostAmong(it.stage.modules())).toList();
  }

  @Override
  public double[] read() {
    List<double[]> lost = lost();
    double[][] occupancy = system.tree.occupancy(lost);
    double[] exhausted = system.tree.chances(occupancy);
    double pStar = Arrays.stream(exhausted).skip(1).sum();
    double q = Arrays.stream(byCause).sum();
    double dropped =
        IntStream.range(0, byCause.length).mapToDouble(at -> corrected[at] - byCause[at]).sum();
    DoubleStream head =
        DoubleStream.of(
            pStar + q,
            pStar,
            q,
            dropped,
            overAllModules(StageModule.Category::expected),
            overAllModules(it -> it.benign + it.nonBenign),
            Arrays.stream(occupancy).mapToDouble(it -> it[1]).sum());
    return Stream.of(
            head,
            IntStream.range(0, byCause.length).mapToDouble(at -> byCause[at] + exhausted[1 + at]),
            Arrays.stream(corrected),
            Arrays.stream(system.holding.apply(occupancy)),
            vectors.stream().mapToDouble(vector -> vector.chance(lost)),
            Arrays.stream(byVector))
        .flatMapToDouble(part -> part)
        .toArray();
  }

  private double overAllModules(ToDoubleFunction<StageModule.Category> part) {
    return system.modules.stream()
        .mapToDouble(it -> it.stage.modules() * it.categories.stream().mapToDouble(part).sum())
        .sum();
  }
}
