package org.relmodel.dsl.ide.live;

import static java.util.stream.Collectors.joining;

import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.relmodel.analysis.source.Code;
import org.relmodel.analysis.source.Diagnostic;
import org.relmodel.analysis.source.Prose;
import org.relmodel.dsl.analysis.Analyses;
import org.relmodel.dsl.analysis.Answer;
import org.relmodel.dsl.analysis.Budget;
import org.relmodel.dsl.analysis.Figures;
import org.relmodel.dsl.analysis.GraphFacts;
import org.relmodel.dsl.analysis.LiveAnalysis;
import org.relmodel.dsl.analysis.Outcome;
import org.relmodel.dsl.analysis.Sensitivity;
import org.relmodel.dsl.analysis.SimulationRequest;
import org.relmodel.dsl.analysis.SolveRequest;
import org.relmodel.dsl.ast.Symbol;
import org.relmodel.dsl.generator.model.CompiledModel;
import org.relmodel.dsl.ide.Status;
import org.relmodel.dsl.ide.Status.Stage;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.care3.stages.StageSystem;
import org.relmodel.engine.solution.Method;
import org.relmodel.engine.solution.SolveOptions;

/** Analyses a checked model within a budget, and says in one line what came of it. */
final class Verdicts {
  static final String PENDING = "Solving…";

  /** These say what the editor cannot do, not what is wrong with the text. */
  private static final Set<Code> NOT_MISTAKES =
      EnumSet.of(
          Code.MISSING_INPUT,
          Code.UNSOLVABLE,
          Code.QUOTED_SETTING,
          Code.LOOSE_MODEL,
          Code.INCOMPLETE,
          Code.CUT_SHORT,
          Code.STATE_LIMIT,
          Code.MEMORY_LIMIT,
          Code.SIZE_LIMIT,
          Code.WORK_LIMIT);

  /** Beyond so many, CARE III's method answers for stages while the user types. */
  private static final int MAX_STAGE_STATES = 20_000;

  /** Always the same, so that the figure moves only when the model does. */
  static final long LIVE_SEED = 1;

  private Verdicts() {}

  /** What is known without exploring; pending if the model can be explored. */
  static Status afterChecking(CompiledModel model) {
    return afterChecking(
        model.diagnostics(),
        Stream.concat(
            model.missingInputs().stream().map(Symbol::getName),
            model.quoted().missing().keySet().stream()));
  }

  static Status afterChecking(List<Diagnostic> found, Stream<String> missing) {
    long errors = found.stream().filter(Diagnostic::isError).count();
    if (errors > 0) {
      return Status.without(Stage.ERRORS, "No answer: " + Prose.count(errors, "error"), found);
    }
    String names = missing.distinct().collect(joining(", "));
    if (!names.isEmpty()) {
      return Status.without(Stage.NEEDS_INPUT, "No answer without a value for " + names, found);
    }
    return Status.without(Stage.PENDING, PENDING, found);
  }

  /** Throws {@link CancellationException} only if {@code edits} asks for it. */
  static Status afterSolving(
      CompiledModel model, Choices choices, Background.Limits limits, RunContext edits) {
    Deadline monitor = new Deadline(limits, edits);
    Budget budget = budget(limits);
    Optional<GraphFacts> facts = Optional.empty();
    List<Diagnostic> found = model.diagnostics();
    try {
      if (Analyses.needsSimulation(model.parsed())) {
        SimulationRequest request =
            SimulationRequest.of(model.settings(), choices.time().stream().toList(), LIVE_SEED);
        return of(model, Analyses.simulate(model.parsed(), request, budget, monitor));
      } else if (model.stages().filter(StageSystem::canDecompose).isPresent()) {
        return of(model, solveStages(model, choices, limits, monitor));
      } else if (model.stages().isPresent()) {
        if (model.stages().get().hasOwnState()) {
          facts =
              Analyses.explore(model, new Budget(OptionalInt.of(MAX_STAGE_STATES), 1), monitor)
                  .result()
                  .map(GraphFacts::of);
        }
        return of(model, Analyses.solve(model.parsed(), request(model, choices), budget, monitor))
            .with(facts);
      }
      Outcome<LiveAnalysis> glance = LiveAnalysis.at(model, budget, monitor);
      found = glance.diagnostics();
      facts = glance.result().flatMap(LiveAnalysis::facts);
      return ifTelling(of(model, glance.then(it -> it.solve(choices.time().stream().toList()))))
          .with(facts);
    } catch (CancellationException stopped) {
      return monitor.missed(found).with(facts);
    }
  }

  /** A search that was cut short before it fixed one digit has only its interval to show. */
  private static Status ifTelling(Status status) {
    return status
        .answer()
        .filter(it -> it.reduction().pruning().isCutShort())
        .map(it -> it.solution().unreliability())
        .filter(it -> Figures.certainOrLimit(it, 2).startsWith("<"))
        .map(
            it ->
                Status.without(
                    Stage.OVER_BUDGET,
                    "%sthe answer is between %s and %s"
                        .formatted(Deadline.TOO_LARGE, Figures.lower(it, 2), Figures.upper(it, 2)),
                    status.diagnostics()))
        .orElse(status);
  }

  /**
   * The status with what the full graph says, where a reduced one gave the answer and the limits
   * allow.
   */
  static Status afterCounting(
      CompiledModel model, Status status, Background.Limits limits, RunContext edits) {
    if (status.graph().isPresent()
        || model.stages().isPresent()
        || status.answer().filter(it -> it.sampled().isEmpty()).isEmpty()) {
      return status;
    }
    try {
      return status.with(
          Analyses.explore(model, budget(limits), new Deadline(limits, edits))
              .result()
              .map(GraphFacts::of));
    } catch (CancellationException stopped) {
      return status;
    }
  }

  /** For a solved answer, if it can be found within the limits once more. */
  static Sensitivity sensitivity(
      CompiledModel model, Status status, Background.Limits limits, RunContext edits) {
    try {
      return status
          .answer()
          .filter(it -> it.sampled().isEmpty())
          .map(it -> Analyses.sensitivity(model, it, budget(limits), new Deadline(limits, edits)))
          .orElse(Sensitivity.NONE);
    } catch (CancellationException stopped) {
      return Sensitivity.NONE;
    }
  }

  /** One thread, so that completion and hover keep a core. */
  static Budget budget(Background.Limits limits) {
    return new Budget(OptionalInt.empty(), 1, (long) limits.megabytes() << 20);
  }

  /** The exact answer has half the time; the rest is for the decomposition. */
  private static Outcome<List<Answer>> solveStages(
      CompiledModel model, Choices choices, Background.Limits limits, RunContext monitor) {
    SolveRequest request = request(model, choices);
    Budget budget = new Budget(OptionalInt.of(MAX_STAGE_STATES), 1).withoutPruning();
    Deadline half =
        new Deadline(new Background.Limits(limits.seconds() / 2, limits.megabytes()), monitor);
    Outcome<List<Answer>> exact;
    try {
      exact = Analyses.solve(model.parsed(), request, budget, half);
    } catch (CancellationException stopped) {
      return Analyses.solve(model.parsed(), request.by(Method.CARE), budget, monitor);
    }
    return exact.has(Code.NEEDS_DECOMPOSITION)
        ? Analyses.solve(model.parsed(), request.by(Method.CARE), budget, monitor)
        : exact;
  }

  private static SolveRequest request(CompiledModel model, Choices choices) {
    return new SolveRequest(
        List.of(model.settings()),
        choices.time().stream().toList(),
        SolveOptions.DEFAULT_TOLERANCE,
        Method.AUTO);
  }

  static Status of(CompiledModel model, Outcome<List<Answer>> outcome) {
    return of(model.diagnostics(), outcome, Analyses.needsSimulation(model.parsed()));
  }

  /** The summary shows the mission time, and the interval of a simulated answer. */
  private static boolean isInSummary(Diagnostic found, boolean isSimulated) {
    return (found.code() == Code.DEFAULT_TIME && found.severity() == Diagnostic.Severity.NOTE)
        || (isSimulated && found.code() == Code.TOLERANCE_MISSED);
  }

  static Status of(List<Diagnostic> known, Outcome<List<Answer>> outcome, boolean isSimulated) {
    List<Diagnostic> marks =
        Stream.concat(
                known.stream(),
                outcome.diagnostics().stream()
                    .filter(
                        it -> !NOT_MISTAKES.contains(it.code()) && !isInSummary(it, isSimulated)))
            .distinct()
            .toList();
    if (outcome.result().isPresent()) {
      List<Answer> byTime = outcome.result().get();
      return Status.solved(byTime.get(byTime.size() - 1), marks);
    }
    Diagnostic reason =
        outcome.diagnostics().stream().filter(Diagnostic::isError).findFirst().orElseThrow();
    if (EnumSet.of(Code.STATE_LIMIT, Code.MEMORY_LIMIT, Code.SIZE_LIMIT).contains(reason.code())) {
      return Status.without(
          Stage.OVER_BUDGET,
          Deadline.TOO_LARGE + reason.message().replaceFirst(", which .*", ""),
          marks);
    }
    return Status.without(
        NOT_MISTAKES.contains(reason.code()) ? Stage.UNSOLVABLE : Stage.ERRORS,
        "No answer: " + reason.message(),
        marks);
  }
}
