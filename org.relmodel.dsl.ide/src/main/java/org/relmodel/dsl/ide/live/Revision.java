package org.relmodel.dsl.ide.live;

import com.google.common.base.Suppliers;
import com.google.common.hash.Hasher;
import com.google.common.hash.Hashing;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.relmodel.analysis.io.Library;
import org.relmodel.analysis.model.Settings;
import org.relmodel.analysis.request.Fallback;
import org.relmodel.analysis.request.SolveRequest;
import org.relmodel.analysis.result.Sensitivity;
import org.relmodel.analysis.source.Code;
import org.relmodel.analysis.source.Diagnostic;
import org.relmodel.analysis.source.Outcome;
import org.relmodel.analysis.source.SourceText;
import org.relmodel.dsl.export.ExportFormat;
import org.relmodel.dsl.export.Exports;
import org.relmodel.dsl.ide.Action;
import org.relmodel.dsl.ide.Hint;
import org.relmodel.dsl.ide.Snapshot;
import org.relmodel.dsl.ide.Status;
import org.relmodel.engine.RunContext;

/**
 * One snapshot under one set of choices, with its analysis. An edit makes a new one, and so does a
 * change to a file that it reads.
 */
public final class Revision {
  private static final long MAX_WAIT_MILLIS = 500;

  private final int version;
  private final Snapshot snapshot;
  private final Choices choices;
  private final CompletableFuture<Status> settled = new CompletableFuture<>();
  private final CompletableFuture<Sensitivity> sensitivity = new CompletableFuture<>();
  private final Optional<Dependencies> dependencies;
  private final Supplier<String> fingerprint = Suppliers.memoize(this::hash);
  private volatile Status status;
  private volatile boolean isSuperseded;
  private volatile boolean hasRejectedChoices;
  private volatile Optional<Set<ExportFormat>> exports = Optional.empty();

  /** A text that is in no folder has no dependencies. */
  Revision(
      int version,
      SourceText source,
      Choices choices,
      Optional<Dependencies> dependencies,
      Status pending) {
    this.version = version;
    this.choices = choices;
    this.dependencies = dependencies;
    status = pending;
    snapshot =
        new Snapshot(
            source, choices.settings(), dependencies.map(Library.class::cast).orElse(Library.NONE));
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

  /**
   * A text that is equal for two revisions only if their answers are: a hash of every file that was
   * read, and of the choices.
   */
  public String fingerprint() {
    return fingerprint.get();
  }

  private String hash() {
    Hasher hasher = Hashing.murmur3_128().newHasher();
    snapshot
        .model()
        .sources()
        .files()
        .forEach(it -> hasher.putInt(it.text().length()).putUnencodedChars(it.text()));
    return hasher.putUnencodedChars(settings().values() + " " + choices.times()).hash().toString();
  }

  /** The names of the files that it has read or looked for, relative to its own folder. */
  public List<String> filesRead() {
    return dependencies.map(Dependencies::names).orElse(List.of());
  }

  List<Change> changesOfFiles(boolean rereads) {
    return dependencies.map(it -> it.changes(rereads)).orElse(List.of());
  }

  /**
   * Whether an error has been found that the chosen values may have caused, so that the user should
   * be asked for them again.
   */
  public boolean hasRejectedChoices() {
    return hasRejectedChoices;
  }

  /** Names the chosen values in each error that the model may not have with others. */
  <T> Outcome<T> namingChoices(Outcome<T> outcome) {
    if (settings().values().isEmpty()
        || outcome.diagnostics().stream().noneMatch(Revision::dependsOnValues)) {
      return outcome;
    }
    List<Diagnostic> regardless =
        snapshot.model().check(Settings.NONE, RunContext.standard()).stream()
            .map(snapshot.model().sources()::located)
            .toList();
    return outcome.mapDiagnostics(
        it -> {
          if (!dependsOnValues(it) || regardless.contains(it)) {
            return it;
          }
          hasRejectedChoices = true;
          return it.plus(" (with %s)".formatted(settings().describe()));
        });
  }

  private static boolean dependsOnValues(Diagnostic found) {
    return found.isError()
        && (found.code() == Code.BAD_SETTING
            || (found.code().dependsOnValues() && !found.code().isLimit()));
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
    return namingChoices(Reports.of(this, context));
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
    return namingChoices(
        new Exports(snapshot.own(), choices.withTime(settings()), context).to(format));
  }

  /** Whether a later revision has taken its place, or its document was closed. */
  public boolean isSuperseded() {
    return isSuperseded;
  }

  void setExports(Set<ExportFormat> possible) {
    exports = Optional.of(possible);
  }

  /** A status with the commands, the hints and the fingerprint of this revision. */
  Status presented(Status plain) {
    Settings chosen = choices.withTime(settings());
    return plain.shown(
        new Status.Display(
            Action.offeredFor(snapshot, chosen, exports),
            Hint.of(snapshot, plain.answer(), chosen),
            fingerprint()));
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
