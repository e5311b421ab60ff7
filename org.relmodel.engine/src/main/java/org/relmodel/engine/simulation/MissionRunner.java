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
 * Runs missions in batches until a plan is met. The batches are sized by their work and added up in
 * order, so the outcome is the same on any number of threads.
 */
public final class MissionRunner implements Monitor {
  /** This much work takes a few milliseconds. */
  private static final long WORK_PER_BATCH = 200_000;

  /**
   * After this much work, which takes seconds, a run goes on only if it can reach its tolerance
   * within {@link #MAX_WORK}, which takes minutes.
   */
  private static final long WORK_BEFORE_GIVING_UP = 50_000_000;

  private static final long MAX_WORK = 3_000_000_000L;

  /** The random stream and the mission of one thread. */
  private record Worker(RandomStream stream, Simulator.Mission mission) {}

  private final Simulator simulator;
  private final SimulationPlan plan;
  private final long workLimit;
  private final RunContext context;
  private final MissionStatistics total;
  private final ThreadLocal<Worker> workers;
  private long assigned;
  private volatile boolean isOver;

  private MissionRunner(
      Simulator simulator, SimulationPlan plan, long workLimit, RunContext context) {
    this.simulator = simulator;
    this.plan = plan;
    this.workLimit = workLimit;
    this.context = context;
    total = new MissionStatistics(simulator, plan, context);
    workers = ThreadLocal.withInitial(this::newWorker);
  }

  /**
   * Runs a plan.
   *
   * @throws ModelException at the first mission that meets an error in the model
   * @throws LimitException if one mission has too many events
   * @throws CancellationException if the context asks for it
   */
  public static Sample run(Simulator simulator, SimulationPlan plan, RunContext context) {
    return run(simulator, plan, Long.MAX_VALUE, context);
  }

  /** The same, but it gives up after the given amount of work. */
  public static Sample run(
      Simulator simulator, SimulationPlan plan, long workLimit, RunContext context) {
    return new MissionRunner(simulator, plan, workLimit, context).run();
  }

  private Sample run() {
    ExecutorService pool = Tasks.pool("missions", plan.threads());
    Sample.Ending ending;
    try {
      ending = runBatches(pool);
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

  /**
   * Runs one batch at a time, doubling its size, until the work of a mission is known; then runs
   * batches in parallel.
   */
  private Sample.Ending runBatches(ExecutorService pool) {
    Deque<Future<MissionStatistics>> running = new ArrayDeque<>();
    long size = 1;
    boolean isSized = false;
    Optional<Sample.Ending> ending = Optional.empty();
    while (ending.isEmpty()) {
      while (running.size() < (isSized ? 4 * plan.threads() : 1) && assigned < maxMissions()) {
        long first = assigned + 1;
        long count = Math.min(size, maxMissions() - assigned);
        assigned += count;
        running.add(pool.submit(() -> batch(first, count)));
      }
      MissionStatistics next = Tasks.await(running.remove());
      plan.failures().ifPresent(next.failures::forEach);
      total.add(next);
      if (!isSized) {
        isSized = total.work >= WORK_PER_BATCH;
        size = isSized ? Math.max(1, total.missions * WORK_PER_BATCH / total.work) : total.missions;
      }
      ending = ending(isSized);
    }
    return ending.get();
  }

  private long maxMissions() {
    return plan.missions().orElse(Long.MAX_VALUE);
  }

  /**
   * Why the run should end now, if it should. The tolerance is not tested during the first small
   * batches, since further ones take no noticeable time.
   */
  private Optional<Sample.Ending> ending(boolean mayBeEnough) {
    Estimator estimator = new Estimator(simulator, plan, total);
    double goal =
        Math.min(
            estimator.missionsNeeded(),
            plan.missions().isPresent() ? maxMissions() : Double.POSITIVE_INFINITY);
    context.progress(RunContext.Phase.SIMULATING, total.missions, goal < 1e18 ? (long) goal : 0);
    if (total.isRunStopped) {
      return Optional.of(Sample.Ending.STOP_RUN);
    } else if (total.missions == maxMissions() || (mayBeEnough && estimator.meetsTolerance())) {
      return Optional.of(Sample.Ending.DONE);
    }
    boolean isOutOfReach =
        plan.missions().isEmpty()
            && total.work > WORK_BEFORE_GIVING_UP
            && Math.max(1, goal / total.missions) * total.work > MAX_WORK;
    return Optional.of(Sample.Ending.GAVE_UP)
        .filter(unused -> isOutOfReach || total.work > workLimit);
  }

  private MissionStatistics batch(long first, long count) {
    Worker worker = workers.get();
    MissionStatistics statistics = new MissionStatistics(simulator, plan, context.watchedBy(this));
    for (long number = first; number < first + count && !statistics.isRunStopped; number++) {
      runMission(worker, number, statistics);
    }
    return statistics;
  }

  private Trace trace(long asked) {
    long number = asked == SimulationPlan.FIRST_FAILURE ? Math.max(1, total.firstFailure) : asked;
    MissionStatistics statistics = new MissionStatistics(simulator, plan, context);
    Trace.Recorder recorder = new Trace.Recorder();
    statistics.recorder = recorder;
    runMission(newWorker(), number, statistics);
    return recorder.finish(number);
  }

  private static void runMission(Worker worker, long number, MissionStatistics statistics) {
    worker.stream.beginMission(number);
    statistics.begin(number);
    worker.mission.run(statistics);
  }

  private Worker newWorker() {
    RandomStream stream = new RandomStream(plan.seed());
    return new Worker(stream, simulator.newMission(stream));
  }

  /** Tells the running batches whether to stop. */
  @Override
  public boolean isCancelled() {
    return isOver || context.isCancelled() || context.shouldFinishEarly();
  }
}
