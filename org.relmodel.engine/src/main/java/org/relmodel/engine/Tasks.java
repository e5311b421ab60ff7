package org.relmodel.engine;

import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;

/** Runs work on other threads, and passes its result or its exception to the caller. */
public final class Tasks {
  /** Enough for the deepest expression that the limits allow. */
  private static final long STACK_BYTES = 64L << 20;

  private Tasks() {}

  /** Makes a daemon thread with a large stack, without starting it. */
  public static Thread thread(String name, Runnable work) {
    Thread thread = new Thread(null, work, name, STACK_BYTES);
    thread.setDaemon(true);
    return thread;
  }

  /** A pool of such threads, which start only when there is work. */
  public static ExecutorService pool(String name, int threads) {
    return Executors.newFixedThreadPool(threads, work -> thread(name, work));
  }

  /** Starts one piece of work on such a thread. */
  public static <T> Future<T> start(String name, Callable<T> work) {
    FutureTask<T> task = new FutureTask<>(work);
    thread(name, task).start();
    return task;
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
