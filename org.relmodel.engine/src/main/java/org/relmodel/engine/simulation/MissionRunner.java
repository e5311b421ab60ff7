package org.relmodel.engine.simulation;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import org.relmodel.engine.LimitException;
import org.relmodel.engine.Monitor;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.Tasks;
import org.relmodel.engine.distribution.RandomStream;
import org.relmodel.engine.model.ModelException;

/**
 * Flies missions in batches until a plan is met. The batches are cut by their work and added up in
 * order, so the outcome is the same on any number of threads.
 */
public final class MissionRunner implements Monitor {
  /** A few milliseconds. */
  private static final long WORK_OF_A_BATCH = 200_000;

  /** After some seconds, a run goes on only if its tolerance is within some minutes. */
  private static final long WORK_OF_A_TRY = 50_000_000;

  private static final long MAX_WORK = 3_000_000_000L;

  /** What one thread flies with. */
  private record Crew(RandomStream stream, Simulator.Mission mission) {}

  private final Simulator simulator;
  private final SimulationPlan plan;
  private final long mostWork;
  private final RunContext context;
  private final MissionStatistics total;
  private final ThreadLocal<Crew> crews;
  private long assigned;
  private volatile boolean isOver;

  private MissionRunner(
      Simulator simulator, SimulationPlan plan, long mostWork, RunContext context) {
    this.simulator = simulator;
    this.plan = plan;
    this.mostWork = mostWork;
    this.context = context;
    total = new MissionStatistics(simulator, plan, context);
    crews = ThreadLocal.withInitial(this::newCrew);
  }

  /**
   * Runs a plan.
   *
   * @throws ModelException at the first mission that meets a fault of the model
   * @throws LimitException if one mission has too many events
   * @throws CancellationException if the context asks for it
   */
  public static Sample run(Simulator simulator, SimulationPlan plan, RunContext context) {
    return run(simulator, plan, Long.MAX_VALUE, context);
  }

  /** The same, but it gives up after so much work. */
  public static Sample run(
      Simulator simulator, SimulationPlan plan, long mostWork, RunContext context) {
    return new MissionRunner(simulator, plan, mostWork, context).run();
  }

  private Sample run() {
    ExecutorService pool = Tasks.pool("missions", plan.threads());
    Sample.Ending ending;
    try {
      ending = fly(pool);
    } catch (CancellationException stopped) {
      context.checkCancelled();
      ending = Sample.Ending.INTERRUPTED;
    } finally {
      isOver = true;
      pool.shutdownNow();
    }
    return new Estimator(simulator, plan, total)
        .sample(ending, plan.traced().stream().mapToObj(this::trace).findAny());
  }

  /** The batches double, one at a time, until it is known how long a mission takes. */
  private Sample.Ending fly(ExecutorService pool) {
    Deque<Future<MissionStatistics>> flying = new ArrayDeque<>();
    long size = 1;
    boolean isSized = false;
    Optional<Sample.Ending> ending = Optional.empty();
    while (ending.isEmpty()) {
      while (flying.size() < (isSized ? 4 * plan.threads() : 1) && assigned < mostMissions()) {
        long first = assigned + 1;
        long count = Math.min(size, mostMissions() - assigned);
        assigned += count;
        flying.add(pool.submit(() -> batch(first, count)));
      }
      MissionStatistics next = Tasks.await(flying.remove());
      plan.failures().ifPresent(next.failures::forEach);
      total.add(next);
      if (!isSized) {
        isSized = total.work >= WORK_OF_A_BATCH;
        size =
            isSized ? Math.max(1, total.missions * WORK_OF_A_BATCH / total.work) : total.missions;
      }
      ending = ending(isSized);
    }
    return ending.get();
  }

  private long mostMissions() {
    return plan.missions().orElse(Long.MAX_VALUE);
  }

  /** The first batches are never enough: more cost nothing that anyone could notice. */
  private Optional<Sample.Ending> ending(boolean mayBeEnough) {
    Estimator estimate = new Estimator(simulator, plan, total);
    double goal =
        Math.min(
            estimate.missionsNeeded(),
            plan.missions().isPresent() ? mostMissions() : Double.POSITIVE_INFINITY);
    context.progress(RunContext.Phase.SIMULATING, total.missions, goal < 1e18 ? (long) goal : 0);
    if (total.isRunStopped) {
      return Optional.of(Sample.Ending.STOP_RUN);
    } else if (total.missions == mostMissions() || (mayBeEnough && estimate.meetsTolerance())) {
      return Optional.of(Sample.Ending.DONE);
    }
    boolean isHopeless =
        plan.missions().isEmpty()
            && total.work > WORK_OF_A_TRY
            && Math.max(1, goal / total.missions) * total.work > MAX_WORK;
    return Optional.of(Sample.Ending.GAVE_UP).filter(unused -> isHopeless || total.work > mostWork);
  }

  private MissionStatistics batch(long first, long count) {
    Crew crew = crews.get();
    MissionStatistics log = new MissionStatistics(simulator, plan, context.watchedBy(this));
    for (long number = first; number < first + count && !log.isRunStopped; number++) {
      flyOne(crew, number, log);
    }
    return log;
  }

  private Trace trace(long asked) {
    long number = asked == SimulationPlan.FIRST_FAILURE ? Math.max(1, total.firstFailure) : asked;
    MissionStatistics log = new MissionStatistics(simulator, plan, context);
    Trace.Recorder recorder = new Trace.Recorder();
    log.recorder = recorder;
    flyOne(newCrew(), number, log);
    return recorder.finish(number);
  }

  private static void flyOne(Crew crew, long number, MissionStatistics log) {
    crew.stream.beginMission(number);
    log.begin(number);
    crew.mission.fly(log);
  }

  private Crew newCrew() {
    RandomStream stream = new RandomStream(plan.seed());
    return new Crew(stream, simulator.newMission(stream));
  }

  /** What the batches ask. */
  @Override
  public boolean isCancelled() {
    return isOver || context.isCancelled() || context.hasHadEnough();
  }
}
