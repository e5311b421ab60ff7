package org.relmodel.cli.terminal;

import java.util.List;
import org.relmodel.analysis.source.Code;
import org.relmodel.analysis.source.Diagnostic;

/** The exit codes. Scripts rely on them, so they must not change. */
public final class Exit {
  public static final int DONE = 0;

  /** A fault in the model, or a limit reached with no answer. */
  public static final int NO_ANSWER = 1;

  public static final int USAGE_ERROR = 2;

  /** An answer that does not meet --require, or has a doubt under --strict. */
  public static final int NOT_MET = 3;

  private Exit() {}

  public static int after(List<Diagnostic> diagnostics) {
    if (diagnostics.stream().anyMatch(diagnostic -> diagnostic.code() == Code.BAD_SETTING)) {
      return USAGE_ERROR;
    }
    return diagnostics.stream().anyMatch(Diagnostic::isError) ? NO_ANSWER : DONE;
  }
}
