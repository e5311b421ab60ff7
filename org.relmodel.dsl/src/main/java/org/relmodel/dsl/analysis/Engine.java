package org.relmodel.dsl.analysis;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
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
import org.relmodel.engine.solve.Probability;
import org.relmodel.engine.solve.Solution;
import org.relmodel.engine.solve.SolveOptions;
import org.relmodel.engine.solve.Solvers;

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
          List<Solution> solutions = Solvers.solve(graph, options, monitor);
          int listed = rules.deadEndCause() + (graph.deadEnds().isPresent() ? 1 : 0);
          return Outcome.of(
              () -> solutions.stream().map(it -> answer(model, graph, it, listed)).toList(),
              solutions.stream()
                  .filter(it -> it.unreliability().relativeError() > options.tolerance())
                  .map(it -> missedTolerance(rules, it, options.tolerance()))
                  .toList());
        });
  }

  private static Answer answer(
      CompiledModel model, StateGraph graph, Solution solution, int listedCauses) {
    List<Answer.Share> shares = new ArrayList<>();
    for (Cause cause : graph.model().causes().subList(0, listedCauses)) {
      int line = model.parsed().source().lineAt(cause.span().offset());
      shares.add(new Answer.Share(cause, line, solution.causes().get(shares.size())));
    }
    return new Answer(model.settings(), solution, graph.stateCount(), shares);
  }

  private static Diagnostic missedTolerance(RuleModel rules, Solution solution, double tolerance) {
    Probability answer = solution.unreliability();
    String reason =
        answer.upper() < 1e-300
            ? "the probability is too small for 64-bit arithmetic"
            : String.format(
                Locale.ROOT,
                "rounding in %s allows no better than %.1e",
                solution.method().label(),
                answer.relativeError());
    return Diagnostic.warning(
        Code.TOLERANCE_MISSED,
        rules.span(),
        "at time %s the interval misses the tolerance of %s: %s"
            .formatted(Figures.plain(solution.time()), Figures.plain(tolerance), reason));
  }

  private static <T> Outcome<T> guarded(RuleModel rules, Supplier<Outcome<T>> work) {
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
