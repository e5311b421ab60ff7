package org.relmodel.cli;

import com.google.common.util.concurrent.Uninterruptibles;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.relmodel.engine.RunContext;

/** Makes Ctrl-C end a simulation, and holds the process until what it has found is written. */
final class Interruption implements AutoCloseable {
  private static final long MAX_SECONDS = 30;

  private final Terminal terminal;
  private final CountDownLatch written = new CountDownLatch(1);
  private final Thread hook = new Thread(this::interrupt, "interruption");
  private volatile boolean isInterrupted;

  Interruption(Terminal terminal) {
    this.terminal = terminal;
    Runtime.getRuntime().addShutdownHook(hook);
  }

  RunContext watching(RunContext progress) {
    return new RunContext() {
      @Override
      public boolean isCancelled() {
        return false;
      }

      @Override
      public boolean hasHadEnough() {
        return isInterrupted;
      }

      @Override
      public void progress(RunContext.Phase phase, long done, long total) {
        progress.progress(phase, done, total);
      }
    };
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
      Relmodel.finishOutput(terminal);
    }
    written.countDown();
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException shuttingDown) {
      isInterrupted = true;
    }
  }
}
