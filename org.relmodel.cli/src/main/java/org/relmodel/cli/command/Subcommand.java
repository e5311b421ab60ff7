package org.relmodel.cli.command;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.relmodel.analysis.io.UsageException;
import org.relmodel.analysis.model.LoadedModel;
import org.relmodel.analysis.query.Analyses;
import org.relmodel.analysis.query.Query;
import org.relmodel.analysis.result.Result;
import org.relmodel.analysis.source.Diagnostic;
import org.relmodel.analysis.source.Outcome;
import org.relmodel.analysis.source.SourceText;
import org.relmodel.cli.terminal.Diagnostics;
import org.relmodel.cli.terminal.Exit;
import org.relmodel.cli.terminal.Failures;
import org.relmodel.cli.terminal.ProgressLine;
import org.relmodel.cli.terminal.Terminal;
import org.relmodel.engine.LimitException;
import org.relmodel.engine.RunContext;
import picocli.CommandLine.ParentCommand;

/** What every command has: a terminal, and an exit code to give. */
public abstract class Subcommand implements Callable<Integer> {
  /** The top command. */
  public interface Parent {
    Terminal terminal();
  }

  @ParentCommand private @Nullable Parent parent;

  Terminal terminal() {
    return requireNonNull(parent).terminal();
  }

  /** Runs a query, with a line of progress if there is a terminal to show it. */
  <R extends Result> Outcome<R> ask(LoadedModel model, Query<R> query, RunContext limits) {
    return ProgressLine.during(terminal(), limits, context -> Analyses.run(model, query, context));
  }

  /** Does a job for every file, whatever becomes of the others, and gives the worst exit code. */
  int forEach(List<String> files, Function<String, Integer> job) {
    int worst = Exit.DONE;
    for (String file : files) {
      try {
        worst = Math.max(worst, job.apply(file));
      } catch (UsageException | LimitException refusal) {
        worst = Math.max(worst, Failures.explain(terminal(), refusal));
      }
    }
    return worst;
  }

  /** Shows diagnostics, and gives the exit code that they call for. */
  int report(SourceText source, List<Diagnostic> diagnostics) {
    Diagnostic.truncated(diagnostics)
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
