package org.relmodel.dsl.ide.live;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.relmodel.analysis.query.Analyses;
import org.relmodel.analysis.query.Simulate;
import org.relmodel.analysis.query.Solve;
import org.relmodel.analysis.request.Extra;
import org.relmodel.analysis.request.SimulationRequest;
import org.relmodel.analysis.request.SolveRequest;
import org.relmodel.analysis.result.Answers;
import org.relmodel.analysis.source.Diagnostic;
import org.relmodel.analysis.source.Outcome;
import org.relmodel.analysis.source.SourceText;
import org.relmodel.dsl.ide.Status;
import org.relmodel.engine.RunContext;

/**
 * An open document. Each change checks it at once and solves it after a pause. Work for a revision
 * stops when the next begins, and the listener is never called for a revision that is no longer
 * current.
 */
public final class LiveModel implements AutoCloseable {
  private final Background background;
  private final Optional<Path> file;
  private final Consumer<Revision> listener;
  private volatile Revision current;

  /** For each file in which an INPUT is being renamed, the last text that had the old name. */
  private final Map<String, String> beforeRename = new HashMap<>();

  /**
   * Nothing is analysed until the first {@link #update}. READ looks beside the file, if there is
   * one.
   */
  public LiveModel(
      Background background, Optional<Path> file, Choices choices, Consumer<Revision> listener) {
    this.background = background;
    this.file = file;
    this.listener = listener;
    current = new Revision(0, new SourceText("", ""), choices, Optional.empty(), Statuses.PENDING);
  }

  Optional<Path> file() {
    return file;
  }

  public Revision current() {
    return current;
  }

  /** The current revision, after a look at the files that it reads. */
  public Revision latest() {
    followFiles(false);
    return current;
  }

  /**
   * Reads its files again, since a write may leave a file's size and date as they were. It is for
   * the start of a command.
   */
  public void rereadFiles() {
    followFiles(true);
  }

  void followFiles(boolean rereads) {
    Revision checked = current;
    List<Change> changes = changesOfFiles(checked, rereads);
    if (!changes.isEmpty()) {
      synchronized (this) {
        if (!checked.isSuperseded()) {
          Choices choices = checked.choices();
          for (Change change : changes) {
            choices = followRename(change, choices);
          }
          reanalyse(choices);
        }
      }
    }
  }

  /**
   * A fault counts as a change. The model is then analysed again, which reports the fault, and
   * other models are still watched.
   */
  private static List<Change> changesOfFiles(Revision revision, boolean rereads) {
    try {
      return revision.changesOfFiles(rereads);
    } catch (RuntimeException | OutOfMemoryError fault) {
      return List.of(new Change("", "", ""));
    }
  }

  /** An INPUT that a change renames keeps its value, also if the renaming takes several changes. */
  private Choices followRename(Change change, Choices choices) {
    String before = requireNonNullElse(beforeRename.remove(change.file()), change.before());
    Optional<InputRename> rename = InputRename.between(before, change.after(), choices.inputs());
    Optional<Choices> carried = rename.flatMap(it -> it.carry(choices, before));
    if (rename.isPresent() && carried.isEmpty()) {
      beforeRename.put(change.file(), before);
    }
    return carried.orElse(choices);
  }

  /** Analyses another text. */
  public synchronized void update(int version, SourceText source) {
    Change edit = new Change(source.name(), current.snapshot().source().text(), source.text());
    Revision revision = begin(version, source, followRename(edit, current.choices()), List.of());
    background.atOnce.execute(() -> run(revision, () -> check(revision)));
    background.files().add(this);
    background.files().bufferChanged();
  }

  /** Analyses the same text again. The listener first hears that the old answer is gone. */
  public synchronized void restart(Choices choices) {
    beforeRename.clear();
    reanalyse(choices);
  }

  private void reanalyse(Choices choices) {
    Revision revision =
        begin(
            current.version(),
            current.snapshot().source(),
            choices,
            current.status().diagnostics());
    background.atOnce.execute(
        () -> {
          run(revision, revision::status);
          run(revision, () -> check(revision));
        });
  }

  /**
   * The commands stay as they were until the text has been checked, so that they do not flicker.
   */
  private Revision begin(int version, SourceText source, Choices choices, List<Diagnostic> known) {
    Revision previous = current;
    current =
        new Revision(
            version,
            source,
            choices,
            file.map(Path::getParent).map(it -> new Dependencies(it, background.files())),
            Status.without(Status.Stage.PENDING, Statuses.PENDING.summary(), known)
                .shown(new Status.Display(previous.status().display().actions(), List.of(), "")));
    previous.supersede();
    return current;
  }

  /**
   * Solves a revision on this thread, with no deadline. If the background has no answer for it, and
   * it is still current, this one is shown instead.
   */
  public Outcome<Answers> solve(Revision revision, RunContext context) {
    return solve(revision, revision.request(), context);
  }

  /** The same, with the paths and the elasticities. */
  public Outcome<Answers> explain(Revision revision, RunContext context) {
    return solve(revision, revision.request().with(Extra.EXPLANATION), context);
  }

  private Outcome<Answers> solve(Revision revision, SolveRequest request, RunContext context) {
    Outcome<Answers> outcome =
        revision.namingChoices(
            Analyses.run(revision.snapshot().model(), new Solve(request), context));
    show(revision, outcome);
    return outcome;
  }

  /**
   * Simulates a revision on this thread, from a new seed. The answer is shown if only a simulation
   * can give one.
   */
  public Outcome<Answers> simulate(Revision revision, RunContext context) {
    SimulationRequest request =
        SimulationRequest.of(
            revision.settings(), revision.choices().times(), SimulationRequest.freshSeed());
    Outcome<Answers> outcome =
        revision.namingChoices(
            Analyses.run(revision.snapshot().own(), new Simulate(request), context));
    if (revision.snapshot().needsSimulation()) {
      show(revision, outcome);
    }
    return outcome;
  }

  private void show(Revision revision, Outcome<Answers> outcome) {
    if (outcome.result().isPresent()) {
      publish(revision, Statuses.ofAnswers(revision.snapshot().model(), List.of(), outcome));
    }
  }

  private Status check(Revision revision) {
    if (revision.snapshot().source().isBlank()) {
      return Status.without(Status.Stage.UNSOLVABLE, "No answer: this file is empty", List.of());
    }
    LiveAnalysis analysis = new LiveAnalysis(revision, background.limits());
    Status status = analysis.check();
    if (status.stage() == Status.Stage.PENDING) {
      background.afterPause.execute(() -> solveInBackground(revision, analysis));
    }
    return status;
  }

  /**
   * The elasticities, and the counts of a graph that was reduced, come after the answer, so that
   * they never delay it.
   */
  private void solveInBackground(Revision revision, LiveAnalysis analysis) {
    run(revision, analysis::solve);
    try {
      revision.setSensitivity(analysis.elasticities());
      analysis
          .lateFacts()
          .ifPresent(it -> publish(revision, revision.status().with(Optional.of(it))));
    } catch (CancellationException superseded) {
      revision.supersede();
    }
  }

  private void run(Revision revision, Supplier<Status> work) {
    if (revision.isSuperseded()) {
      return;
    }
    try {
      publish(revision, work.get());
    } catch (CancellationException superseded) {
      revision.supersede();
    } catch (RuntimeException | OutOfMemoryError | StackOverflowError fault) {
      String summary = "No answer: a fault in relmodel itself; please report this: " + fault;
      // The fault may be in reading the text, so nothing more is asked of that.
      announce(
          revision,
          Status.without(Status.Stage.UNSOLVABLE, summary, revision.status().diagnostics())
              .shown(revision.status().display()));
    }
  }

  private void publish(Revision revision, Status status) {
    // This may parse the text, so it comes before the lock, which an edit needs too.
    announce(revision, revision.presented(status));
  }

  /** A status that arrives late never removes an answer or the graph's facts. */
  private synchronized void announce(Revision revision, Status status) {
    Status known = revision.status();
    boolean isLate =
        status.stage() == Status.Stage.PENDING && known.stage() != Status.Stage.PENDING;
    if (revision.isSuperseded() || isLate) {
      return;
    }
    Status best = known.answer().isPresent() && status.answer().isEmpty() ? known : status;
    revision.setStatus(best.with(status.graph().or(known::graph)));
    listener.accept(revision);
  }

  @Override
  public synchronized void close() {
    background.files().remove(this);
    current.supersede();
  }
}
