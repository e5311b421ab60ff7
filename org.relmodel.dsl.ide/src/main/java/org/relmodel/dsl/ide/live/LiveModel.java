package org.relmodel.dsl.ide.live;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.relmodel.analysis.io.Library;
import org.relmodel.analysis.io.SourceFiles;
import org.relmodel.analysis.query.Analyses;
import org.relmodel.analysis.query.Simulate;
import org.relmodel.analysis.query.Solve;
import org.relmodel.analysis.request.Extra;
import org.relmodel.analysis.request.SimulationRequest;
import org.relmodel.analysis.request.SolveRequest;
import org.relmodel.analysis.result.Answers;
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
  private final Library library;
  private final Consumer<Revision> listener;
  private volatile Revision current;

  /**
   * Nothing is analysed until the first {@link #update}. READ looks beside the file, if there is
   * one.
   */
  public LiveModel(Background background, Optional<Path> file, Consumer<Revision> listener) {
    library =
        file.map(Path::getParent)
            .map(SourceFiles::new)
            .<Library>map(it -> it::beside)
            .orElse(Library.NONE);
    this.background = background;
    this.listener = listener;
    current = new Revision(0, new SourceText("", ""), Choices.NONE, library);
  }

  public Revision current() {
    return current;
  }

  public synchronized void update(int version, SourceText source, Choices choices) {
    Revision previous = current;
    Revision revision = new Revision(version, source, choices, library);
    current = revision;
    previous.supersede();
    background.atOnce.execute(() -> run(revision, () -> check(revision)));
  }

  /** Analyses the same text again. */
  public synchronized void choose(Choices choices) {
    update(current.version(), current.snapshot().source(), choices);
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
        Analyses.run(revision.snapshot().model(), new Solve(request), context);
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
        Analyses.run(revision.snapshot().own(), new Simulate(request), context);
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
      publish(
          revision,
          Status.without(Status.Stage.UNSOLVABLE, summary, revision.status().diagnostics()));
    }
  }

  /** Publishes a status. One that arrives late never removes an answer or the graph's facts. */
  private synchronized void publish(Revision revision, Status status) {
    Status known = revision.status();
    boolean isLate =
        status.stage() == Status.Stage.PENDING && known.stage() != Status.Stage.PENDING;
    if (revision.isSuperseded() || isLate) {
      return;
    }
    Status best = known.answer().isPresent() && status.answer().isEmpty() ? known : status;
    revision.setStatus(
        best.with(status.graph().or(known::graph))
            .simulated(revision.snapshot().needsSimulation()));
    listener.accept(revision);
  }

  @Override
  public synchronized void close() {
    current.supersede();
  }
}
