package org.relmodel.dsl.ide.live;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.relmodel.analysis.model.Settings;
import org.relmodel.analysis.source.SourceText;
import org.relmodel.dsl.analysis.Analyses;
import org.relmodel.dsl.analysis.Budget;
import org.relmodel.dsl.analysis.Outcome;
import org.relmodel.dsl.analysis.Sensitivity;
import org.relmodel.dsl.analysis.SolveRequest;
import org.relmodel.dsl.export.ExportFormat;
import org.relmodel.dsl.generator.model.ModelCompiler;
import org.relmodel.dsl.ide.Snapshot;
import org.relmodel.dsl.ide.Status;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.solution.Method;
import org.relmodel.engine.solution.SolveOptions;
import org.relmodel.formats.sure.SureScript;

/** One snapshot under one set of choices, with its analysis. An edit makes a new one. */
public final class Revision {
  private static final Status NOT_YET =
      Status.without(Status.Stage.PENDING, Verdicts.PENDING, List.of());

  private static final long PATIENCE_MILLIS = 500;

  private final int version;
  private final Snapshot snapshot;
  private final Choices choices;
  private final CompletableFuture<Status> settled = new CompletableFuture<>();
  private final CompletableFuture<Sensitivity> sensitivity = new CompletableFuture<>();
  private volatile Status status = NOT_YET;
  private volatile boolean isSuperseded;

  Revision(int version, SourceText source, Choices choices, SureScript.Library library) {
    this.version = version;
    this.choices = choices;
    snapshot = new Snapshot(source, choices.settings(), library);
  }

  /** The editor's number for the text. */
  public int version() {
    return version;
  }

  public Snapshot snapshot() {
    return snapshot;
  }

  public Choices choices() {
    return choices;
  }

  public Status status() {
    return status;
  }

  /** The status once the background work has ended, or has been overtaken by an edit. */
  public CompletableFuture<Status> whenSettled() {
    return settled.thenApply(unused -> isSuperseded ? NOT_YET : status);
  }

  /**
   * The elasticities, as far as they are known. Once there is an answer, they are worth a short
   * wait.
   */
  public CompletableFuture<Sensitivity> sensitivity() {
    return status.answer().isEmpty()
        ? CompletableFuture.completedFuture(Sensitivity.NONE)
        : sensitivity
            .copy()
            .completeOnTimeout(Sensitivity.NONE, PATIENCE_MILLIS, TimeUnit.MILLISECONDS);
  }

  /** The page of the report, with the chosen inputs and times. */
  public Outcome<String> report(Budget budget, RunContext monitor) {
    return Reports.of(this, budget, monitor);
  }

  SolveRequest request() {
    return new SolveRequest(
        List.of(snapshot.declarations().settings()),
        choices.times(),
        SolveOptions.DEFAULT_TOLERANCE,
        Method.AUTO);
  }

  void setSensitivity(Sensitivity found) {
    sensitivity.complete(found);
  }

  /** What writes this text in a format, with the chosen inputs and time. */
  public Outcome<Consumer<Appendable>> export(
      ExportFormat format, Budget budget, RunContext monitor) {
    Settings settings = choices.withTime(snapshot.declarations().settings());
    return Analyses.export(
        ModelCompiler.compile(snapshot.parsed(), settings, monitor), format, budget, monitor);
  }

  /** Whether a later revision has taken its place, or its document was closed. */
  public boolean isSuperseded() {
    return isSuperseded;
  }

  void setStatus(Status next) {
    status = next;
    if (next.stage() != Status.Stage.PENDING) {
      settled.complete(next);
    }
  }

  void supersede() {
    isSuperseded = true;
    settled.complete(status);
  }
}
