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

  /** So many documents can be busy before one delays another. */
  private static final int THREADS = 4;

  private final ExecutorService workers = Tasks.pool("background", THREADS);
  final Executor atOnce = workers;
  final Executor afterPause =
      CompletableFuture.delayedExecutor(PAUSE_MILLIS, TimeUnit.MILLISECONDS, workers);

  private volatile Limits limits = Limits.STANDARD;

  public Limits limits() {
    return limits;
  }

  public void setLimits(Limits limits) {
    this.limits = limits;
  }

  @Override
  public void close() {
    workers.shutdownNow();
  }
}
