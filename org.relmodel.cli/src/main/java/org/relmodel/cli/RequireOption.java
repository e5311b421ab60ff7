package org.relmodel.cli;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.relmodel.analysis.source.Prose;
import org.relmodel.dsl.analysis.Answer;
import org.relmodel.dsl.analysis.Figures;
import org.relmodel.dsl.analysis.Requirement;
import picocli.CommandLine.Option;

/** {@code --require}. */
final class RequireOption {
  @Option(
      names = "--require",
      paramLabel = "P",
      description = "Exit with 3 unless the upper end of every answer is below P.")
  private @Nullable String written;

  Optional<Requirement> requirement() {
    return Optional.ofNullable(written)
        .map(
            it ->
                new Requirement(
                    SolveOptionGroup.fraction("--require", "is a probability", it).doubleValue()));
  }

  /** Throws {@link UsageException} for a wrong value, before any work is spent. */
  void validate() {
    requirement();
  }

  /** Names each of a file's answers that falls short, and gives the exit code. */
  int check(String file, List<Answer> answers, Terminal terminal) {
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
                            answer.question(),
                            requirement.describe(answer),
                            Figures.upper(answer.solution().unreliability(), 7))));
        exit = Exit.NOT_MET;
      }
    }
    return exit;
  }
}
