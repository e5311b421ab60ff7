package org.relmodel.dsl.ide.live;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.TimeUnit;
import org.relmodel.engine.Tasks;

/** The threads that all documents share, and the resources that one background analysis may use. */
public final class Background implements AutoCloseable {
  /** The budget of one analysis. */
  public record Limits(double seconds, int megabytes) {
    public static final Limits STANDARD = new Limits(5, 256);
  }

  /** How long typing must pause before solving starts. */
  private static final long PAUSE_MILLIS = 150;

  /** This many documents can be busy before one delays another. */
  private static final int THREADS = 4;

  private final ExecutorService workers = Tasks.pool("background", THREADS);
  final Executor atOnce = workers;
  final Executor afterPause =
      CompletableFuture.delayedExecutor(PAUSE_MILLIS, TimeUnit.MILLISECONDS, workers);

  private final WatchedFiles files = new WatchedFiles();
  private volatile Limits limits = Limits.STANDARD;

  public WatchedFiles files() {
    return files;
  }

  public Limits limits() {
    return limits;
  }

  public void setLimits(Limits limits) {
    this.limits = limits;
  }

  @Override
  public void close() {
    files.close();
    workers.shutdownNow();
  }
}
