package org.relmodel.cli;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.relmodel.analysis.io.UsageException;
import org.relmodel.analysis.source.Diagnostic;
import org.relmodel.analysis.source.SourceText;
import org.relmodel.dsl.analysis.Outcome;
import org.relmodel.engine.LimitException;
import picocli.CommandLine.ParentCommand;

/** What every command has: a terminal, and an exit code to give. */
abstract class Subcommand implements Callable<Integer> {
  @ParentCommand private @Nullable Relmodel parent;

  Terminal terminal() {
    return requireNonNull(parent).terminal;
  }

  /** Does a job for every file, whatever becomes of the others, and gives the worst exit code. */
  int forEach(List<String> files, Function<String, Integer> job) {
    int worst = Exit.DONE;
    for (String file : files) {
      try {
        worst = Math.max(worst, job.apply(file));
      } catch (UsageException | LimitException refusal) {
        worst = Math.max(worst, Relmodel.explain(terminal(), refusal));
      }
    }
    return worst;
  }

  /** Shows diagnostics, and gives the exit code that they call for. */
  int report(SourceText source, List<Diagnostic> diagnostics) {
    Diagnostic.few(diagnostics)
        .forEach(it -> terminal().err().print(Diagnostics.render(source, it)));
    terminal().err().flush();
    return Exit.after(diagnostics);
  }

  /** Shows an outcome: first its diagnostics, then its result if it has one. */
  <T> int report(SourceText source, Outcome<T> outcome, Consumer<T> show) {
    int exit = report(source, outcome.diagnostics());
    outcome.result().ifPresent(show);
    return exit;
  }
}
