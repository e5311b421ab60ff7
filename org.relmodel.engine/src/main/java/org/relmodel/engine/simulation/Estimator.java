package org.relmodel.engine.simulation;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.relmodel.engine.model.Cause;
import org.relmodel.engine.numerics.Probability;
import org.relmodel.engine.solution.Guarantee;
import org.relmodel.engine.solution.Method;
import org.relmodel.engine.solution.Solution;

/** Computes probabilities and confidence intervals from the statistics of a run. */
final class Estimator {
  /**
   * The minimum number of missions. With fewer under importance sampling, a failure with a large
   * weight may not have been sampled yet.
   */
  private static final Map<Simulator.Steering, Integer> MIN_MISSIONS =
      Map.of(
          Simulator.Steering.NONE,
          1,
          Simulator.Steering.INFORMED,
          1000,
          Simulator.Steering.ROUGH,
          10_000);

  private static final double MAX_SHORTFALL_FACTOR = 10;
  private static final int MAX_CAUSE_CURVES = 8;

  private final Simulator simulator;
  private final SimulationPlan plan;
  private final MissionStatistics statistics;
  private final WeightSums all = new WeightSums();

  Estimator(Simulator simulator, SimulationPlan plan, MissionStatistics statistics) {
    this.simulator = simulator;
    this.plan = plan;
    this.statistics = statistics;
    Arrays.stream(statistics.byCause).forEach(all::add);
  }

  /** About how many missions the plan's tolerance takes; infinite while no mission has failed. */
  double missionsNeeded() {
    return all.count == 0
        ? Double.POSITIVE_INFINITY
        : Math.max(
            minMissions(), all.needed(statistics.missions) / plan.tolerance() / plan.tolerance());
  }

  private int minMissions() {
    return requireNonNull(MIN_MISSIONS.get(simulator.steering()));
  }

  boolean meetsTolerance() {
    return statistics.missions >= missionsNeeded()
        && !hasUnevenWeights()
        && of(all).relativeError() <= plan.tolerance();
  }

  private boolean isSteered() {
    return simulator.steering() != Simulator.Steering.NONE;
  }

  private boolean hasUnevenWeights() {
    return isSteered() && (all.hasUnevenWeights() || statistics.missions < minMissions());
  }

  /**
   * Whether a rough guide predicts a far higher probability than the missions found. That suggests
   * a path to failure which the guide includes and the missions could not take.
   */
  private boolean isFarBelowExpected() {
    return simulator.steering() == Simulator.Steering.ROUGH
        && simulator.expected() > MAX_SHORTFALL_FACTOR * of(all).upper();
  }

  /**
   * If the missions may have missed a path to failure, the upper end is raised to the limit that
   * plain missions give.
   */
  private Probability reported(WeightSums part) {
    Probability found = of(part);
    return isFarBelowExpected()
        ? Probability.clamped(
            found.value(), found.lower(), Math.max(found.upper(), simulator.upperLimit()))
        : found;
  }

  private Probability of(WeightSums part) {
    if (isSteered()) {
      return all.largest > 0
          ? part.gammaInterval(statistics.missions, all.largest, simulator.weightUnit())
          : new Probability(0, 0, 1);
    }
    return part.binomialInterval(statistics.missions);
  }

  /** The solution with one cause for each group of the simulator's causes. */
  private Solution solution(List<List<Integer>> groups) {
    List<Probability> causes = new ArrayList<>();
    for (List<Integer> group : groups) {
      WeightSums sum = new WeightSums();
      group.forEach(at -> sum.add(statistics.byCause[at]));
      causes.add(reported(sum));
    }
    return new Solution(
            plan.horizon(),
            reported(all),
            causes,
            Guarantee.CONFIDENCE,
            isSteered() ? Method.IMPORTANCE : Method.PLAIN,
            statistics.work)
        .pruned(groups.stream().map(it -> simulator.causes().get(it.get(0)).whole()).toList());
  }

  Sample sample(Sample.Ending ending, Optional<Trace> trace) {
    Solution solution = solution(Cause.byStatement(simulator.causes()));
    return new Sample(
        solution,
        solution(IntStream.range(0, statistics.byCause.length).mapToObj(List::of).toList()),
        plan.seed(),
        statistics.missions,
        all.count,
        all.needed(statistics.missions),
        ending,
        simulator.steering(),
        doubt(),
        pruned().count > 0,
        curve(statistics.byPart, solution.unreliability()),
        causeCurves(solution),
        IntStream.range(0, statistics.records.length)
            .mapToObj(at -> statistics.records[at].summary(simulator.records().get(at)))
            .toList(),
        List.copyOf(statistics.warnings.values()),
        trace);
  }

  private Sample.Doubt doubt() {
    if (isFarBelowExpected()) {
      return Sample.Doubt.FAR_BELOW_EXPECTED;
    }
    return hasUnevenWeights() ? Sample.Doubt.UNEVEN_WEIGHTS : Sample.Doubt.NONE;
  }

  private WeightSums pruned() {
    WeightSums sums = new WeightSums();
    IntStream.range(0, statistics.byCause.length)
        .filter(at -> simulator.causes().get(at).kind() == Cause.Kind.PRUNED)
        .forEach(at -> sums.add(statistics.byCause[at]));
    return sums;
  }

  private Map<Cause, List<Sample.Point>> causeCurves(Solution solution) {
    List<List<Integer>> groups = Cause.byStatement(simulator.causes());
    Map<Cause, List<Sample.Point>> curves = new LinkedHashMap<>();
    IntStream.range(0, groups.size())
        .boxed()
        .filter(at -> groups.get(at).stream().anyMatch(statistics.byCauseAndPart::containsKey))
        .sorted(Comparator.comparingDouble(at -> -solution.causes().get(at).value()))
        .limit(MAX_CAUSE_CURVES)
        .forEach(
            at ->
                curves.put(
                    simulator.causes().get(groups.get(at).get(0)).whole(),
                    curve(partsOf(groups.get(at)), solution.causes().get(at))));
    return curves;
  }

  private WeightSums[] partsOf(List<Integer> causes) {
    WeightSums[] sums = MissionStatistics.weights(MissionStatistics.PARTS);
    causes.stream()
        .map(statistics.byCauseAndPart::get)
        .filter(Objects::nonNull)
        .forEach(parts -> MissionStatistics.addEach(sums, parts));
    return sums;
  }

  /** A mission that was pruned may have failed at any time. */
  private List<Sample.Point> curve(WeightSums[] byPart, Probability atEnd) {
    WeightSums failed = new WeightSums();
    WeightSums mayHaveFailed = pruned();
    List<Sample.Point> curve = new ArrayList<>();
    for (int part = 1; part < MissionStatistics.PARTS; part++) {
      failed.add(byPart[part - 1]);
      mayHaveFailed.add(byPart[part - 1]);
      Probability known = of(failed);
      double time =
          BigDecimal.valueOf(plan.horizon())
              .multiply(BigDecimal.valueOf(part))
              .divide(BigDecimal.valueOf(MissionStatistics.PARTS))
              .doubleValue();
      curve.add(
          new Sample.Point(
              time,
              Probability.clamped(known.value(), known.lower(), reported(mayHaveFailed).upper())));
    }
    curve.add(new Sample.Point(plan.horizon(), atEnd));
    return curve;
  }
}
