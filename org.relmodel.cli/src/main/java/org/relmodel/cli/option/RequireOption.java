package org.relmodel.cli.option;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.relmodel.analysis.io.UsageException;
import org.relmodel.analysis.result.Answer;
import org.relmodel.analysis.result.Requirement;
import org.relmodel.analysis.source.Decimals;
import org.relmodel.analysis.source.Prose;
import org.relmodel.cli.terminal.Exit;
import org.relmodel.cli.terminal.Terminal;
import org.relmodel.report.figure.AnswerText;
import picocli.CommandLine.Option;

/** {@code --require}. */
public final class RequireOption {
  @Option(
      names = "--require",
      paramLabel = "P",
      description = "Exit with 3 unless the upper end of every answer is below P.")
  private @Nullable String written;

  public Optional<Requirement> requirement() {
    return Optional.ofNullable(written)
        .map(
            it ->
                new Requirement(
                    SolveOptionGroup.fraction("--require", "is a probability", it).doubleValue()));
  }

  /** Throws {@link UsageException} for a wrong value, before any work is spent. */
  public void validate() {
    requirement();
  }

  /**
   * Reports each of a file's answers that does not meet the requirement, and gives the exit code.
   */
  public int check(String file, List<Answer> answers, Terminal terminal) {
    Requirement requirement = requirement().orElse(null);
    int exit = Exit.DONE;
    terminal.out().flush();
    for (Answer answer : answers) {
      if (requirement != null && requirement.on(answer) != Requirement.Verdict.MET) {
        terminal
            .err()
            .println(
                Prose.printable(
                    "%s: at %s, %s: the upper end is %s"
                        .formatted(
                            file,
                            AnswerText.question(answer),
                            AnswerText.verdict(requirement, answer),
                            Decimals.upper(answer.solution().unreliability(), 7))));
        exit = Exit.NOT_MET;
      }
    }
    return exit;
  }
}
