package org.relmodel.dsl.ide.live;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.TimeUnit;
import org.relmodel.engine.Tasks;

/**
 * The threads that all documents share, and what one unasked-for analysis may use of the machine.
 */
public final class Background implements AutoCloseable {
  /** The budget of one analysis. */
  public record Limits(double seconds, int megabytes) {
    public static final Limits STANDARD = new Limits(5, 256);
  }

  /** A pause in typing. */
  private static final long PAUSE_MILLIS = 150;

  // Apart, so that a long solve of one document delays no other's diagnostics.
  final ExecutorService checker = Tasks.pool("checker", 1);
  private final ExecutorService solver = Tasks.pool("solver", 1);
  final Executor afterPause =
      CompletableFuture.delayedExecutor(PAUSE_MILLIS, TimeUnit.MILLISECONDS, solver);

  private volatile Limits limits = Limits.STANDARD;

  public Limits limits() {
    return limits;
  }

  public void setLimits(Limits limits) {
    this.limits = limits;
  }

  @Override
  public void close() {
    checker.shutdownNow();
    solver.shutdownNow();
  }
}
