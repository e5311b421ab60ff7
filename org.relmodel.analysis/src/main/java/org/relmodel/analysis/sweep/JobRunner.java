package org.relmodel.analysis.sweep;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.relmodel.analysis.model.Instance;
import org.relmodel.analysis.solve.SharedExploration;
import org.relmodel.analysis.source.Code;
import org.relmodel.analysis.source.Outcome;
import org.relmodel.engine.Monitor;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.Tasks;

/**
 * Does the job of a sweep for its instances. The outcomes are the same on any number of threads.
 */
final class JobRunner<T> {
  /** Takes the outcome of the instance with an index, and tells whether to go on. */
  interface Receiver<T> {
    boolean accept(int index, Outcome<T> outcome);
  }

  /** Among several points, the progress that counts is how many are done. */
  private final class PointMonitor implements Monitor {
    private final long start = System.nanoTime();

    @Override
    public boolean isCancelled() {
      return isAbandoned || context.isCancelled();
    }

    /**
     * Exploring stops after half of the time, since what has been explored must still be solved.
     */
    @Override
    public boolean shouldFinishEarly() {
      return context.shouldFinishEarly()
          || (System.nanoTime() - start) / 1e9 > context.seconds() / 2;
    }

    @Override
    public void progress(RunContext.Phase phase, long done, long total) {
      if (pointCount == 1) {
        context.progress(phase, done, total);
      } else {
        context.progress(RunContext.Phase.SWEEPING, pointsDone.get(), pointCount);
      }
    }
  }

  private final Job<T> job;
  private final int pointCount;
  private final RunContext context;
  private final RunContext ofPoints;
  private final AtomicInteger pointsDone = new AtomicInteger();
  private volatile boolean isAbandoned;

  JobRunner(Job<T> job, int pointCount, RunContext context) {
    this.job = job;
    this.pointCount = pointCount;
    this.context = context;
    ofPoints = context.watchedBy(new PointMonitor());
  }

  /** Passes the outcomes to the receiver in order. Returns false as soon as the receiver does. */
  boolean run(List<Instance> instances, Receiver<T> receiver) {
    if (!job.runsInParallel()) {
      return inTurn(instances, receiver);
    }
    ExecutorService pool = Tasks.pool("sweep", context.threads());
    boolean isComplete = false;
    try {
      isComplete = inParallel(instances, receiver, pool);
      return isComplete;
    } finally {
      isAbandoned = !isComplete;
      pool.shutdownNow();
    }
  }

  private boolean inTurn(List<Instance> instances, Receiver<T> receiver) {
    for (int at = 0;
        at < instances.size() && (pointsDone.get() == 0 || !context.shouldFinishEarly());
        at++) {
      if (!receiver.accept(at, alone(instances.get(at), context))) {
        return false;
      }
      pointsDone.incrementAndGet();
    }
    return true;
  }

  private Outcome<T> alone(Instance instance, RunContext own) {
    return job.run(instance, SharedExploration.alone(instance), own);
  }

  private boolean inParallel(List<Instance> instances, Receiver<T> receiver, ExecutorService pool) {
    SortedMap<Integer, Future<Outcome<T>>> tasks = submit(instances, pool);
    for (Map.Entry<Integer, Future<Outcome<T>>> task : tasks.entrySet()) {
      Outcome<T> outcome = Tasks.await(task.getValue());
      if (tasks.size() > 1 && outcome.has(Code.MEMORY_LIMIT)) {
        // It shared the memory with other points, and may fit alone.
        tasks.values().forEach(Tasks::await);
        outcome = alone(instances.get(task.getKey()), ofPoints);
      }
      if (!receiver.accept(task.getKey(), outcome)) {
        return false;
      }
      context.checkCancelled();
      if (pointCount > 1) {
        context.progress(RunContext.Phase.SWEEPING, pointsDone.incrementAndGet(), pointCount);
      }
    }
    return true;
  }

  /** Those that share an exploration go one after the other, so that it is soon released. */
  private SortedMap<Integer, Future<Outcome<T>>> submit(
      List<Instance> instances, ExecutorService pool) {
    List<SharedExploration> graphs = SharedExploration.among(instances);
    Map<SharedExploration, List<Integer>> families =
        IntStream.range(0, graphs.size())
            .boxed()
            .collect(Collectors.groupingBy(graphs::get, LinkedHashMap::new, Collectors.toList()));
    RunContext ofFamily = ofPoints.withThreads(Math.max(1, context.threads() / families.size()));
    SortedMap<Integer, Future<Outcome<T>>> tasks = new TreeMap<>();
    families.forEach(
        (graph, members) ->
            members.forEach(
                at ->
                    tasks.put(at, pool.submit(() -> job.run(instances.get(at), graph, ofFamily)))));
    return tasks;
  }
}
