package org.relmodel.engine;

import java.util.OptionalInt;
import java.util.concurrent.CancellationException;

/**
 * The resources that one run may use, and its monitor. Everything that a run starts gets its limits
 * from here.
 *
 * @param memory in bytes
 * @param maxStates if empty, as many as the memory is likely to hold
 * @param policy how a large model may be reduced
 * @param seconds about how long pruning may go on
 */
public record RunContext(
    long memory,
    int threads,
    OptionalInt maxStates,
    ReductionPolicy policy,
    double seconds,
    Monitor monitor) {
  /** What a computation is busy with. */
  public enum Phase {
    /** Progress counts states. */
    EXPLORING,
    /** Progress counts steps of the solver. */
    SOLVING,
    /** Progress counts the points of a sweep. */
    SWEEPING,
    /** Progress counts missions. */
    SIMULATING
  }

  /** Uses all the memory and processors. It is never cancelled, and shows no progress. */
  public static RunContext standard() {
    Runtime machine = Runtime.getRuntime();
    return new RunContext(
        machine.maxMemory(),
        machine.availableProcessors(),
        OptionalInt.empty(),
        ReductionPolicy.STANDARD,
        Double.POSITIVE_INFINITY,
        Monitor.NONE);
  }

  public RunContext withMemory(long bytes) {
    return new RunContext(bytes, threads, maxStates, policy, seconds, monitor);
  }

  public RunContext withThreads(int count) {
    return new RunContext(memory, count, maxStates, policy, seconds, monitor);
  }

  public RunContext withMaxStates(int count) {
    return new RunContext(memory, threads, OptionalInt.of(count), policy, seconds, monitor);
  }

  public RunContext with(ReductionPolicy other) {
    return new RunContext(memory, threads, maxStates, other, seconds, monitor);
  }

  public RunContext withoutReduction() {
    return with(ReductionPolicy.NONE);
  }

  /** A model that is too large is then refused instead of pruned. */
  public RunContext withoutPruning() {
    return with(policy.withoutPruning());
  }

  public RunContext within(double maxSeconds) {
    return new RunContext(memory, threads, maxStates, policy, maxSeconds, monitor);
  }

  public RunContext watchedBy(Monitor other) {
    return new RunContext(memory, threads, maxStates, policy, seconds, other);
  }

  /** The same, but it is also cancelled after the given number of seconds from now. */
  public RunContext cancelledAfter(double limit) {
    long start = System.nanoTime();
    return watchedBy(
        new Monitor() {
          @Override
          public boolean isCancelled() {
            return monitor.isCancelled() || (System.nanoTime() - start) / 1e9 > limit;
          }

          @Override
          public boolean shouldFinishEarly() {
            return monitor.shouldFinishEarly();
          }

          @Override
          public void progress(Phase phase, long done, long total) {
            monitor.progress(phase, done, total);
          }
        });
  }

  /**
   * For another attempt after the memory ran out: prunes from the start, to what half of the memory
   * holds.
   */
  public RunContext halved() {
    return new RunContext(
        memory / 2, threads, OptionalInt.empty(), policy.pruningAbove(0), seconds, monitor);
  }

  public boolean isCancelled() {
    return monitor.isCancelled();
  }

  /** As {@link Monitor#shouldFinishEarly}. */
  public boolean shouldFinishEarly() {
    return monitor.shouldFinishEarly();
  }

  public void progress(Phase phase, long done, long total) {
    monitor.progress(phase, done, total);
  }

  /** Throws {@link CancellationException} if the work should stop. */
  public void checkCancelled() {
    if (isCancelled()) {
      throw new CancellationException();
    }
  }

  /** Reports progress, then checks for cancellation. */
  public void checkpoint(Phase phase, long done, long total) {
    progress(phase, done, total);
    checkCancelled();
  }
}
