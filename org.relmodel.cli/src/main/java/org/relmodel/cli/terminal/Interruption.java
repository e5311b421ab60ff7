package org.relmodel.cli.terminal;

import com.google.common.util.concurrent.Uninterruptibles;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.relmodel.engine.Monitor;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.Tasks;

/** Makes Ctrl-C end a simulation, and holds the process until what it has found is written. */
public final class Interruption implements AutoCloseable {
  private static final long MAX_SECONDS = 30;

  private final Terminal terminal;
  private final CountDownLatch written = new CountDownLatch(1);
  private final Thread hook = Tasks.thread("interruption", this::interrupt);
  private volatile boolean isInterrupted;

  public Interruption(Terminal terminal) {
    this.terminal = terminal;
    Runtime.getRuntime().addShutdownHook(hook);
  }

  public RunContext watching(RunContext context) {
    return context.watchedBy(
        new Monitor() {
          @Override
          public boolean isCancelled() {
            return false;
          }

          @Override
          public boolean shouldFinishEarly() {
            return isInterrupted;
          }

          @Override
          public void progress(RunContext.Phase phase, long done, long total) {
            context.progress(phase, done, total);
          }
        });
  }

  private void interrupt() {
    isInterrupted = true;
    if (!Uninterruptibles.awaitUninterruptibly(written, MAX_SECONDS, TimeUnit.SECONDS)) {
      terminal.err().println("relmodel: stopped before there was an estimate");
    }
  }

  @Override
  public void close() {
    terminal.out().flush();
    if (isInterrupted) {
      // The process ends as soon as the hook does, before the command can return.
      Failures.finishOutput(terminal);
    }
    written.countDown();
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException shuttingDown) {
      isInterrupted = true;
    }
  }
}
