package org.relmodel.cli.terminal;

import org.relmodel.analysis.io.UsageException;
import org.relmodel.analysis.source.Prose;
import org.relmodel.engine.LimitException;

/** Turns whatever stops a command into a message and an exit code. */
public final class Failures {
  private Failures() {}

  public static int explain(Terminal terminal, Throwable failure) {
    String message;
    if (failure instanceof UsageException || failure instanceof LimitException) {
      message = String.valueOf(failure.getMessage());
    } else if (failure instanceof OutOfMemoryError) {
      message = "there is not enough memory" + MemoryAdvice.text();
    } else {
      message = "a fault in relmodel itself stopped it; please report this: " + failure;
    }
    terminal.err().println("relmodel: error: " + Prose.printable(message));
    return failure instanceof UsageException ? Exit.USAGE_ERROR : Exit.NO_ANSWER;
  }

  /** Flushes standard output. If any of it was lost, it says so and gives false. */
  public static boolean finishOutput(Terminal terminal) {
    boolean hasFailed = terminal.out().checkError();
    if (hasFailed) {
      explain(terminal, new UsageException("cannot write all of the output"));
    }
    return !hasFailed;
  }
}
