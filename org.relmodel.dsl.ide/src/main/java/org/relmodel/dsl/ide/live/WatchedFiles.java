package org.relmodel.dsl.ide.live;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import org.relmodel.engine.Tasks;

/**
 * Analyses an open model again when a file that it reads has changed, in a buffer or on the disk.
 * The disk is polled, since an editor reports changes only inside its workspace, if at all.
 */
public final class WatchedFiles implements AutoCloseable {
  private static final long POLL_MILLIS = 400;

  private final Set<LiveModel> models = ConcurrentHashMap.newKeySet();
  private final ExecutorService poller = Tasks.pool("file watch", 1);
  private final AtomicBoolean isPolling = new AtomicBoolean();
  private final Semaphore edits = new Semaphore(0);
  private volatile Function<Path, Optional<String>> otherBuffers = unused -> Optional.empty();

  WatchedFiles() {}

  /**
   * Gives the unsaved text of a file that is open, but not as a model. It is called on any thread.
   */
  public void setOtherBuffers(Function<Path, Optional<String>> lookup) {
    otherBuffers = lookup;
  }

  /** Whether two paths lead to one file, which need not exist. */
  public static boolean isSameFile(Path one, Path other) {
    try {
      return Files.isSameFile(one.normalize(), other.normalize());
    } catch (IOException missing) {
      return false;
    }
  }

  /** Has the files checked now, and not at the next poll. */
  public void bufferChanged() {
    edits.release();
  }

  /** Reads every file again, on this thread. */
  public void diskChanged() {
    models.forEach(LiveModel::rereadFiles);
  }

  void add(LiveModel model) {
    models.add(model);
  }

  void remove(LiveModel model) {
    models.remove(model);
    bufferChanged();
  }

  Optional<String> bufferOf(Path file) {
    return models.stream()
        .filter(it -> it.file().filter(own -> isSameFile(own, file)).isPresent())
        .findAny()
        .map(it -> it.current().snapshot().source().text())
        .or(() -> otherBuffers.apply(file));
  }

  /** No thread runs until some model reads a file. */
  void startPolling() {
    if (!isPolling.getAndSet(true)) {
      poller.execute(this::poll);
    }
  }

  private void poll() {
    try {
      while (true) {
        if (edits.tryAcquire(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
          edits.drainPermits();
        }
        models.forEach(it -> it.followFiles(false));
      }
    } catch (InterruptedException closed) {
      Thread.currentThread().interrupt();
    }
  }

  @Override
  public void close() {
    isPolling.set(true);
    poller.shutdownNow();
  }
}
