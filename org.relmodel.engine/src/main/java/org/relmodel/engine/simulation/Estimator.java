package org.relmodel.engine.simulation;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.relmodel.engine.model.Cause;
import org.relmodel.engine.numerics.Probability;
import org.relmodel.engine.solution.Guarantee;
import org.relmodel.engine.solution.Method;
import org.relmodel.engine.solution.Solution;

/** The probabilities and intervals that the statistics of a run give. */
final class Estimator {
  /** Before so many steered missions, a heavy one may simply not have come yet. */
  private static final Map<Simulator.Steering, Integer> MIN_MISSIONS =
      Map.of(
          Simulator.Steering.NONE,
          1,
          Simulator.Steering.INFORMED,
          1000,
          Simulator.Steering.ROUGH,
          10_000);

  private static final double SURPRISE = 10;

  private final Simulator simulator;
  private final SimulationPlan plan;
  private final MissionStatistics log;
  private final WeightSums all = new WeightSums();

  Estimator(Simulator simulator, SimulationPlan plan, MissionStatistics log) {
    this.simulator = simulator;
    this.plan = plan;
    this.log = log;
    Arrays.stream(log.byCause).forEach(all::add);
  }

  /** About how many missions the plan's tolerance takes; infinite if there is no telling. */
  double missionsNeeded() {
    return all.count == 0
        ? Double.POSITIVE_INFINITY
        : Math.max(
            fewestMissions(), all.needed(log.missions) / plan.tolerance() / plan.tolerance());
  }

  private int fewestMissions() {
    return requireNonNull(MIN_MISSIONS.get(simulator.steering()));
  }

  boolean meetsTolerance() {
    return log.missions >= missionsNeeded()
        && !isLopsided()
        && of(all).relativeError() <= plan.tolerance();
  }

  private boolean isSteered() {
    return simulator.steering() != Simulator.Steering.NONE;
  }

  private boolean isLopsided() {
    return isSteered() && (all.isLopsided() || log.missions < fewestMissions());
  }

  /**
   * A rough guide that expects far more than the missions found knows of a way that they could not
   * take.
   */
  private boolean isMisled() {
    return simulator.steering() == Simulator.Steering.ROUGH
        && simulator.expected() > SURPRISE * of(all).upper();
  }

  /** What the missions could not find may be as likely as plain ones allow. */
  private Probability reported(WeightSums part) {
    Probability found = of(part);
    return isMisled()
        ? Probability.clamped(
            found.value(), found.lower(), Math.max(found.upper(), simulator.ceiling()))
        : found;
  }

  private Probability of(WeightSums part) {
    if (isSteered()) {
      return all.largest > 0
          ? part.weighted(log.missions, all.largest, simulator.unit())
          : new Probability(0, 0, 1);
    }
    return part.counted(log.missions);
  }

  /** With one cause for each group of the simulator's. */
  private Solution solution(List<List<Integer>> groups) {
    List<Probability> causes = new ArrayList<>();
    for (List<Integer> group : groups) {
      WeightSums sum = new WeightSums();
      group.forEach(at -> sum.add(log.byCause[at]));
      causes.add(reported(sum));
    }
    return new Solution(
            plan.horizon(),
            reported(all),
            causes,
            Guarantee.CONFIDENCE,
            isSteered() ? Method.IMPORTANCE : Method.PLAIN,
            log.work)
        .pruned(groups.stream().map(it -> simulator.causes().get(it.get(0)).whole()).toList());
  }

  Sample sample(Sample.Ending ending, Optional<Trace> trace) {
    Solution solution = solution(Cause.byStatement(simulator.causes()));
    return new Sample(
        solution,
        solution(IntStream.range(0, log.byCause.length).mapToObj(List::of).toList()),
        plan.seed(),
        log.missions,
        all.count,
        all.needed(log.missions),
        ending,
        simulator.steering(),
        doubt(),
        pruned().count > 0,
        curve(solution.unreliability()),
        IntStream.range(0, log.records.length)
            .mapToObj(at -> log.records[at].summary(simulator.records().get(at)))
            .toList(),
        List.copyOf(log.notices.values()),
        trace);
  }

  private Sample.Doubt doubt() {
    if (isMisled()) {
      return Sample.Doubt.MISLED;
    }
    return isLopsided() ? Sample.Doubt.LOPSIDED : Sample.Doubt.NONE;
  }

  private WeightSums pruned() {
    WeightSums cut = new WeightSums();
    IntStream.range(0, log.byCause.length)
        .filter(at -> simulator.causes().get(at).kind() == Cause.Kind.PRUNED)
        .forEach(at -> cut.add(log.byCause[at]));
    return cut;
  }

  /** A mission that was pruned may have failed at any time. */
  private List<Sample.Point> curve(Probability atEnd) {
    WeightSums failed = new WeightSums();
    WeightSums mayHaveFailed = pruned();
    List<Sample.Point> curve = new ArrayList<>();
    for (int part = 1; part < MissionStatistics.PARTS; part++) {
      failed.add(log.byPart[part - 1]);
      mayHaveFailed.add(log.byPart[part - 1]);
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
