package org.relmodel.dsl.ide.live;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.relmodel.analysis.io.SourceFiles;
import org.relmodel.analysis.model.Settings;
import org.relmodel.analysis.source.SourceText;
import org.relmodel.dsl.analysis.Analyses;
import org.relmodel.dsl.analysis.Answer;
import org.relmodel.dsl.analysis.Budget;
import org.relmodel.dsl.analysis.Extra;
import org.relmodel.dsl.analysis.Outcome;
import org.relmodel.dsl.analysis.Sensitivity;
import org.relmodel.dsl.analysis.SimulationRequest;
import org.relmodel.dsl.analysis.SolveRequest;
import org.relmodel.dsl.generator.model.CompiledModel;
import org.relmodel.dsl.generator.model.ModelCompiler;
import org.relmodel.dsl.ide.Snapshot;
import org.relmodel.dsl.ide.Status;
import org.relmodel.engine.RunContext;
import org.relmodel.formats.sure.SureScript;

/**
 * An open document. Each change checks it at once and solves it after a pause. Work for a revision
 * stops when the next begins, and the listener never hears of a revision that is no longer current.
 */
public final class LiveModel implements AutoCloseable {
  private final Background background;
  private final SureScript.Library library;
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
            .<SureScript.Library>map(it -> it::beside)
            .orElse(SureScript.Library.NONE);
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
  public Outcome<List<Answer>> solve(Revision revision, Budget budget, RunContext monitor) {
    return solve(revision, revision.request(), budget, monitor);
  }

  /** The same, with the paths and the elasticities. */
  public Outcome<List<Answer>> explain(Revision revision, Budget budget, RunContext monitor) {
    return solve(revision, revision.request().with(Extra.EXPLANATION), budget, monitor);
  }

  private Outcome<List<Answer>> solve(
      Revision revision, SolveRequest request, Budget budget, RunContext monitor) {
    Snapshot snapshot = revision.snapshot();
    Outcome<List<Answer>> outcome =
        snapshot.isSure()
            ? snapshot.file().solve(request, budget, monitor)
            : Analyses.solveOrDecompose(snapshot.parsed(), request, budget, monitor);
    if (outcome.result().isPresent()) {
      publish(
          revision,
          snapshot.isSure()
              ? SureVerdicts.of(snapshot.file(), outcome)
              : Verdicts.of(snapshot.declarations(), outcome));
    }
    return outcome;
  }

  /**
   * Simulates a revision on this thread, from a new seed. The answer is shown if only a simulation
   * can give one.
   */
  public Outcome<List<Answer>> simulate(Revision revision, Budget budget, RunContext monitor) {
    CompiledModel declarations = revision.snapshot().declarations();
    Outcome<List<Answer>> outcome =
        Analyses.simulate(
            declarations.parsed(),
            SimulationRequest.of(
                declarations.settings(), revision.choices().times(), SimulationRequest.freshSeed()),
            budget,
            monitor);
    if (outcome.result().isPresent() && revision.snapshot().needsSimulation()) {
      publish(revision, Verdicts.of(declarations, outcome));
    }
    return outcome;
  }

  private Status check(Revision revision) {
    if (revision.snapshot().source().isBlank()) {
      return Status.without(Status.Stage.UNSOLVABLE, "No answer: this file is empty", List.of());
    }
    return revision.snapshot().isSure() ? checkSure(revision) : checkModel(revision);
  }

  private Status checkSure(Revision revision) {
    revision.setSensitivity(Sensitivity.NONE);
    Status status = SureVerdicts.afterChecking(revision);
    if (status.stage() == Status.Stage.PENDING) {
      background.afterPause.execute(
          () -> run(revision, () -> SureVerdicts.afterSolving(revision, background.limits())));
    }
    return status;
  }

  private Status checkModel(Revision revision) {
    CompiledModel declarations = revision.snapshot().declarations();
    Deadline deadline = new Deadline(background.limits(), revision::isSuperseded);
    CompiledModel model;
    try {
      // The live answer is for the first point of a sweep in quoted text.
      Settings given = declarations.settings();
      Settings first =
          declarations
              .quoted()
              .variable()
              .map(it -> given.at(it, it.values().get(0)))
              .orElse(given);
      model = ModelCompiler.compile(declarations.parsed(), first, deadline);
    } catch (CancellationException stopped) {
      return deadline.missed(declarations.diagnostics());
    }
    Status status = Verdicts.afterChecking(model);
    if (status.stage() == Status.Stage.PENDING) {
      background.afterPause.execute(() -> solveUnasked(revision, model));
    }
    return status;
  }

  /**
   * The elasticities, and the counts of a graph that was reduced, come after the answer, so that
   * they never delay it.
   */
  private void solveUnasked(Revision revision, CompiledModel model) {
    run(
        revision,
        () ->
            Verdicts.afterSolving(
                model, revision.choices(), background.limits(), revision::isSuperseded));
    revision.setSensitivity(
        Verdicts.sensitivity(
            model, revision.status(), background.limits(), revision::isSuperseded));
    Status solved = revision.status();
    Status counted =
        Verdicts.afterCounting(model, solved, background.limits(), revision::isSuperseded);
    if (!counted.graph().equals(solved.graph())) {
      publish(revision, revision.status().with(counted.graph()));
    }
  }

  private void run(Revision revision, Supplier<Status> work) {
    if (revision.isSuperseded()) {
      return;
    }
    try {
      publish(revision, work.get());
    } catch (CancellationException overtaken) {
      revision.supersede();
    } catch (RuntimeException | OutOfMemoryError | StackOverflowError fault) {
      String summary = "No answer: a fault in relmodel itself; please report this: " + fault;
      publish(
          revision,
          Status.without(Status.Stage.UNSOLVABLE, summary, revision.status().diagnostics()));
    }
  }

  /** A status never goes back: a late one cannot take an answer, or the graph's facts, away. */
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
