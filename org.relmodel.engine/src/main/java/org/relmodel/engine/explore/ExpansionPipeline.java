package org.relmodel.engine.explore;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.FutureTask;
import org.relmodel.engine.Tasks;

/** Expands batches on helper threads, and hands them back in the order in which they were given. */
final class ExpansionPipeline implements AutoCloseable {

  /** Enough work ahead that no helper waits for the thread that merges. */
  private static final int BATCHES_PER_HELPER = 4;

  private final int helpers;
  private final Deque<FutureTask<ExpansionBatch>> inFlight = new ArrayDeque<>();
  private final ExecutorService executor;

  ExpansionPipeline(int threads) {
    helpers = threads - 1;
    executor = Tasks.pool("explorer", Math.max(1, helpers));
  }

  boolean isEmpty() {
    return inFlight.isEmpty();
  }

  boolean hasRoom() {
    return inFlight.size() <= BATCHES_PER_HELPER * helpers;
  }

  /** The batch at the head is about to be asked for, so only those behind it go to helpers. */
  void add(ExpansionBatch batch) {
    FutureTask<ExpansionBatch> task = new FutureTask<>(batch::expand, batch);
    if (!inFlight.isEmpty()) {
      executor.execute(task);
    }
    inFlight.add(task);
  }

  /**
   * The oldest batch, expanded. While a helper is busy with it, this thread takes on later ones.
   */
  ExpansionBatch next() {
    FutureTask<ExpansionBatch> oldest = inFlight.remove();
    oldest.run();
    for (Iterator<FutureTask<ExpansionBatch>> later = inFlight.descendingIterator();
        !oldest.isDone() && later.hasNext(); ) {
      later.next().run();
    }
    return Tasks.await(oldest);
  }

  @Override
  public void close() {
    executor.shutdownNow();
  }
}
