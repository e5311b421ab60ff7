package org.relmodel.cli.terminal;

import java.io.PrintWriter;
import java.util.function.Function;
import java.util.function.LongSupplier;
import org.relmodel.analysis.source.Prose;
import org.relmodel.engine.Monitor;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.Tasks;

/** One line on a terminal that follows a long run, and is wiped when the run ends in any way. */
public final class ProgressLine implements Monitor, AutoCloseable {
  private static final long FIRST_NANOS = 1_000_000_000;
  private static final long EVERY_NANOS = 200_000_000;

  private final PrintWriter screen;
  private final LongSupplier clock;

  private long due;
  private int width;
  private boolean isOver;

  ProgressLine(PrintWriter screen, LongSupplier clock) {
    this.screen = screen;
    this.clock = clock;
    due = clock.getAsLong() + FIRST_NANOS;
  }

  /** Runs some work, with a line if there is a terminal to show it. */
  public static <T> T during(Terminal terminal, RunContext limits, Function<RunContext, T> work) {
    if (!terminal.showsProgress()) {
      return work.apply(limits);
    }
    try (ProgressLine line = new ProgressLine(terminal.err(), System::nanoTime)) {
      Runtime.getRuntime().addShutdownHook(Tasks.thread("progress", line::close));
      return work.apply(limits.watchedBy(line));
    }
  }

  /** Ctrl-C ends the process, so nothing needs to be asked to stop. */
  @Override
  public boolean isCancelled() {
    return false;
  }

  @Override
  public synchronized void progress(RunContext.Phase phase, long done, long total) {
    long now = clock.getAsLong();
    if (isOver || now - due < 0) {
      return;
    }
    due = now + EVERY_NANOS;
    show(Prose.progress(phase, done, total));
  }

  private void show(String text) {
    screen.print("\r" + text + " ".repeat(Math.max(0, width - text.length())));
    screen.flush();
    width = text.length();
  }

  @Override
  public synchronized void close() {
    if (width > 0) {
      // A terminal echoes Ctrl-C after the text.
      width += "^C".length();
      show("");
      show("");
    }
    isOver = true;
  }
}
