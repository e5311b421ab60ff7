package org.relmodel.engine;

import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/** Work on other threads, seen as if it had been done on this one. */
public final class Tasks {
  /** Enough for the deepest expression that the limits allow. */
  private static final long STACK_BYTES = 64L << 20;

  private Tasks() {}

  /** Threads that start only when there is work, and do not keep the process alive. */
  public static ExecutorService pool(String name, int threads) {
    return Executors.newFixedThreadPool(
        threads,
        work -> {
          Thread thread = new Thread(null, work, name, STACK_BYTES);
          thread.setDaemon(true);
          return thread;
        });
  }

  /** A task's result, or what it threw. An interruption counts as cancellation. */
  public static <T> T await(Future<T> task) {
    try {
      return task.get();
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      throw new CancellationException();
    } catch (ExecutionException failure) {
      if (failure.getCause() instanceof Error error) {
        throw error;
      }
      throw failure.getCause() instanceof RuntimeException thrown
          ? thrown
          : new CompletionException(failure);
    }
  }
}
