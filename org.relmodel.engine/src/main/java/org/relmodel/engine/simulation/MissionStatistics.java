package org.relmodel.engine.simulation;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.relmodel.engine.LimitException;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.distribution.DistributionFamily;
import org.relmodel.engine.model.Cause;
import org.relmodel.engine.model.Span;

/** The statistics of consecutive missions. Its size does not grow with their number. */
public final class MissionStatistics {
  /** The mission time is cut into this many parts for the curve of unreliability. */
  static final int PARTS = 10;

  private static final long MAX_WORK_IN_A_MISSION = 1_000_000_000;
  private static final long WORK_BETWEEN_CHECKS = 1 << 16;

  final WeightSums[] byCause;
  final WeightSums[] byPart = weights(PARTS);

  /** The same as {@link #byPart}, for each cause that has occurred. */
  final Map<Integer, WeightSums[]> byCauseAndPart = new TreeMap<>();

  final RecordStatistics[] records;
  final Map<List<Object>, MissionWarning> warnings = new LinkedHashMap<>();

  /** The failures that have not yet been passed to the plan's listener. */
  final List<SimulationPlan.Failure> failures = new ArrayList<>();

  long missions;
  long work;
  long firstFailure;
  boolean isRunStopped;
  Trace.@Nullable Recorder recorder;

  private final Simulator simulator;
  private final SimulationPlan plan;
  private final RunContext context;
  private long mission;
  private long workBefore;
  private long nextCheck;

  MissionStatistics(Simulator simulator, SimulationPlan plan, RunContext context) {
    this.simulator = simulator;
    this.plan = plan;
    this.context = context;
    byCause = weights(simulator.causes().size());
    records =
        Stream.generate(RecordStatistics::new)
            .limit(simulator.records().size())
            .toArray(RecordStatistics[]::new);
  }

  static WeightSums[] weights(int count) {
    return Stream.generate(WeightSums::new).limit(count).toArray(WeightSums[]::new);
  }

  private WeightSums[] partsOf(int cause) {
    return byCauseAndPart.computeIfAbsent(cause, unused -> weights(PARTS));
  }

  static void addEach(WeightSums[] sums, WeightSums[] more) {
    IntStream.range(0, sums.length).forEach(at -> sums[at].add(more[at]));
  }

  void begin(long number) {
    mission = number;
    missions++;
    workBefore = work;
    addWork(1);
  }

  /**
   * Counts work: one for an event, or for a rule that is evaluated. Runs are limited by work and
   * never by elapsed time, so that they are reproducible.
   */
  public void addWork(int amount) {
    work += amount;
    if (work >= nextCheck) {
      check();
    }
  }

  private void check() {
    nextCheck = work + WORK_BETWEEN_CHECKS;
    context.checkCancelled();
    if (work - workBefore > MAX_WORK_IN_A_MISSION) {
      throw new LimitException(
          LimitException.Limit.WORK,
          "no method of simulation can follow a mission of a billion steps, and this model has one");
    }
  }

  /** Records a failed mission. The weight is a multiple of the simulator's unit. */
  public void fail(double time, int cause, double weight) {
    byCause[cause].add(weight);
    if (simulator.causes().get(cause).kind() != Cause.Kind.PRUNED) {
      int part = (int) (time / Clock.endOfInstant(Clock.endOfInstant(plan.horizon())) * PARTS);
      byPart[Math.min(PARTS - 1, part)].add(weight);
      partsOf(cause)[Math.min(PARTS - 1, part)].add(weight);
    }
    firstFailure = firstFailure == 0 ? mission : firstFailure;
    if (plan.failures().isPresent()) {
      failures.add(
          new SimulationPlan.Failure(
              mission, time, simulator.causes().get(cause), weight * simulator.weightUnit()));
    }
    if (isTracing()) {
      Cause why = simulator.causes().get(cause);
      trace(
          time,
          "fails: "
              + why.label()
              + (simulator.steering() == Simulator.Steering.NONE
                  ? ""
                  : ", with the weight "
                      + DistributionFamily.format(weight * simulator.weightUnit())),
          why.span());
    }
  }

  public void record(int index, double value) {
    records[index].add(value);
  }

  /**
   * Records a warning, unless there is one of the same kind at the same place. STOP RUN also makes
   * this mission the last.
   */
  public void warn(MissionWarning warning) {
    warnings.putIfAbsent(List.of(warning.kind(), warning.span()), warning);
    isRunStopped |= warning.kind() == MissionWarning.Kind.STOP_RUN;
  }

  public boolean isTracing() {
    return recorder != null;
  }

  public void trace(double time, String text, Span span) {
    if (recorder != null) {
      recorder.add(new Trace.Event(time, text, span));
    }
  }

  /** Merges the statistics of the missions that follow these. */
  void add(MissionStatistics later) {
    addEach(byCause, later.byCause);
    addEach(byPart, later.byPart);
    later.byCauseAndPart.forEach((cause, parts) -> addEach(partsOf(cause), parts));
    IntStream.range(0, records.length).forEach(at -> records[at].add(later.records[at]));
    later.warnings.values().forEach(this::warn);
    missions += later.missions;
    work += later.work;
    firstFailure = firstFailure == 0 ? later.firstFailure : firstFailure;
  }
}
