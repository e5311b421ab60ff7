package org.relmodel.dsl.ide.live;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.relmodel.analysis.io.Library;
import org.relmodel.analysis.model.Settings;
import org.relmodel.analysis.request.Fallback;
import org.relmodel.analysis.request.SolveRequest;
import org.relmodel.analysis.result.Sensitivity;
import org.relmodel.analysis.source.Outcome;
import org.relmodel.analysis.source.SourceText;
import org.relmodel.dsl.export.ExportFormat;
import org.relmodel.dsl.export.Exports;
import org.relmodel.dsl.ide.Snapshot;
import org.relmodel.dsl.ide.Status;
import org.relmodel.engine.RunContext;

/** One snapshot under one set of choices, with its analysis. An edit makes a new one. */
public final class Revision {
  private static final long MAX_WAIT_MILLIS = 500;

  private final int version;
  private final Snapshot snapshot;
  private final Choices choices;
  private final CompletableFuture<Status> settled = new CompletableFuture<>();
  private final CompletableFuture<Sensitivity> sensitivity = new CompletableFuture<>();
  private volatile Status status = Statuses.PENDING;
  private volatile boolean isSuperseded;

  Revision(int version, SourceText source, Choices choices, Library library) {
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

  /** The status once the background work has ended, or has been superseded by an edit. */
  public CompletableFuture<Status> whenSettled() {
    return settled.thenApply(unused -> isSuperseded ? Statuses.PENDING : status);
  }

  /**
   * The elasticities, as far as they are known. Once there is an answer, this waits briefly for
   * them.
   */
  public CompletableFuture<Sensitivity> sensitivity() {
    return status.answer().isEmpty()
        ? CompletableFuture.completedFuture(Sensitivity.NONE)
        : sensitivity
            .copy()
            .completeOnTimeout(Sensitivity.NONE, MAX_WAIT_MILLIS, TimeUnit.MILLISECONDS);
  }

  /** The page of the report, with the chosen inputs and times. */
  public Outcome<String> report(RunContext context) {
    return Reports.of(this, context);
  }

  /** The chosen values of the model's INPUTs. */
  Settings settings() {
    return choices.settings().only(snapshot.inputs());
  }

  /** Stages that are too large to solve exactly get CARE III's method. */
  SolveRequest request() {
    return SolveRequest.of(settings(), choices.times()).allowing(Fallback.WHEN_TOO_LARGE);
  }

  void setSensitivity(Sensitivity found) {
    sensitivity.complete(found);
  }

  /** What writes this text in a format, with the chosen inputs and time. */
  public Outcome<Consumer<Appendable>> export(ExportFormat format, RunContext context) {
    return new Exports(snapshot.own(), choices.withTime(settings()), context).to(format);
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
