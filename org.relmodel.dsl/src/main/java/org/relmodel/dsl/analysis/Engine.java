package org.relmodel.dsl.analysis;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import org.relmodel.dsl.compile.CompiledModel;
import org.relmodel.dsl.source.Code;
import org.relmodel.dsl.source.Diagnostic;
import org.relmodel.engine.LimitException;
import org.relmodel.engine.Monitor;
import org.relmodel.engine.explore.ExploreOptions;
import org.relmodel.engine.explore.Explorer;
import org.relmodel.engine.explore.StateGraph;
import org.relmodel.engine.model.Cause;
import org.relmodel.engine.model.ModelException;
import org.relmodel.engine.model.RuleModel;
import org.relmodel.engine.solve.Method;
import org.relmodel.engine.solve.Probability;
import org.relmodel.engine.solve.Solution;
import org.relmodel.engine.solve.SolveOptions;
import org.relmodel.engine.solve.Solvers;
import org.relmodel.engine.stages.Lowering;

/** Calls the engine, and turns what it finds and the ways it can give up into diagnostics. */
final class Engine {
  private Engine() {}

  static Outcome<StateGraph> explore(RuleModel rules, ExploreOptions options, Monitor monitor) {
    return guarded(
        rules,
        () -> {
          StateGraph graph = Explorer.explore(rules, options, monitor);
          return Outcome.of(() -> graph, GraphFindings.of(graph));
        });
  }

  /** Solves a model on a graph that was explored for it, or for another of the same shape. */
  static Outcome<List<Answer>> solve(
      CompiledModel model, StateGraph explored, SolveOptions options, Monitor monitor) {
    RuleModel rules = model.rules().orElseThrow();
    return guarded(
        rules,
        () -> {
          StateGraph graph = explored.withRatesOf(rules);
          List<Solution> solutions =
              allowingForCoverage(model, Solvers.solve(graph, options, monitor));
          List<Cause> listed =
              rules
                  .causes()
                  .subList(0, rules.deadEndCause() + (graph.deadEnds().isPresent() ? 1 : 0));
          return Outcome.of(
              () ->
                  solutions.stream()
                      .map(
                          it ->
                              new Answer(
                                  model.settings(),
                                  it,
                                  graph.stateCount(),
                                  Answer.shares(model, listed, it),
                                  Optional.empty(),
                                  List.of()))
                      .toList(),
              missedTolerance(model, solutions, options.tolerance()));
        });
  }

  /** The handwritten rules, together with those that the stages make. */
  static Outcome<RuleModel> lowered(CompiledModel model, RuleModel written) {
    return guarded(
        written,
        () -> Outcome.of(() -> model.lowering().map(Lowering::model).orElse(written), List.of()));
  }

  static List<Solution> allowingForCoverage(CompiledModel model, List<Solution> solutions) {
    return solutions.stream().map(it -> it.widened(model.coverageError())).toList();
  }

  static List<Diagnostic> missedTolerance(
      CompiledModel model, List<Solution> solutions, double tolerance) {
    return solutions.stream()
        .filter(it -> it.unreliability().relativeError() > tolerance)
        .map(
            it ->
                Diagnostic.warning(
                    Code.TOLERANCE_MISSED,
                    model.rules().orElseThrow().span(),
                    "at time %s the interval misses the tolerance of %s: %s"
                        .formatted(
                            Figures.plain(it.time()),
                            Figures.plain(tolerance),
                            whyWide(model, it))))
        .toList();
  }

  private static String whyWide(CompiledModel model, Solution solution) {
    Probability answer = solution.unreliability();
    if (answer.upper() < 1e-300) {
      return "the probability is too small for 64-bit arithmetic";
    }
    String limit =
        solution.method() == Method.STEPPING
            ? "stepping"
            : "rounding in " + solution.method().label();
    if (model.coverageError() > answer.relativeError() / 2) {
      limit = "the accuracy of COVERED";
    } else if (model.stages().filter(it -> !it.uniformTypes().isEmpty()).isPresent()) {
      limit = "the approximation of UNIFORM delays";
    }
    return String.format(
        Locale.ROOT, "%s allows no better than %.1e", limit, answer.relativeError());
  }

  static <T> Outcome<T> guarded(RuleModel rules, Supplier<Outcome<T>> work) {
    try {
      return work.get();
    } catch (ModelException fault) {
      return Outcome.failure(
          Diagnostic.error(Code.VALUE, fault.span(), requireNonNull(fault.getMessage())));
    } catch (LimitException limit) {
      Code code =
          switch (limit.limit()) {
            case STATES -> Code.STATE_LIMIT;
            case MEMORY -> Code.MEMORY_LIMIT;
            case WORK -> Code.WORK_LIMIT;
          };
      return Outcome.failure(
          Diagnostic.error(code, rules.span(), requireNonNull(limit.getMessage())));
    } catch (OutOfMemoryError exhausted) {
      // The graph has just become garbage, so there is room again.
      String message =
          "the model needs more than the %s MB of memory that there are"
              .formatted(Runtime.getRuntime().maxMemory() >> 20);
      return Outcome.failure(Diagnostic.error(Code.MEMORY_LIMIT, rules.span(), message));
    }
  }
}
