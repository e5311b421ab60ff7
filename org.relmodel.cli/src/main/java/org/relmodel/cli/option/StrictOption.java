package org.relmodel.cli.option;

import org.relmodel.analysis.source.Prose;
import org.relmodel.cli.terminal.Exit;
import org.relmodel.cli.terminal.Terminal;
import picocli.CommandLine.Option;

/** {@code --strict}. */
public final class StrictOption {
  @Option(
      names = "--strict",
      description =
          "Exit with 3 if there is a doubt that the model is what was meant, or that the interval holds.")
  private boolean isGiven;

  /**
   * The exit code of a command that has written its output, and has shown the given number of
   * doubts.
   */
  public int check(int exit, long doubts, Terminal terminal) {
    if (!isGiven || doubts == 0 || (exit != Exit.DONE && exit != Exit.NOT_MET)) {
      return exit;
    }
    terminal.out().flush();
    terminal.err().println("relmodel: --strict is not met: " + Prose.count(doubts, "doubt"));
    return Exit.NOT_MET;
  }
}
