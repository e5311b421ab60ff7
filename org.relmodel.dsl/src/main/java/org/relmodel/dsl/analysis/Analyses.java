package org.relmodel.dsl.analysis;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.relmodel.dsl.ParsedModel;
import org.relmodel.dsl.compile.CompiledModel;
import org.relmodel.dsl.compile.ModelCompiler;
import org.relmodel.dsl.export.ExportFormat;
import org.relmodel.dsl.export.Listing;
import org.relmodel.dsl.export.SureFile;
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
import org.relmodel.engine.model.Span;
import org.relmodel.engine.solve.Probability;
import org.relmodel.engine.solve.Solution;
import org.relmodel.engine.solve.SolveOptions;
import org.relmodel.engine.solve.Solvers;

/** What can be asked of a model. Each call may throw {@link CancellationException}. */
public final class Analyses {
  private Analyses() {}

  /** The mistakes that show without exploring. An INPUT may be left without a value. */
  public static List<Diagnostic> check(CompiledModel model) {
    boolean isSound = model.diagnostics().stream().noneMatch(Diagnostic::isError);
    return isSound
        ? Stream.concat(Preflight.badSettings(model).stream(), model.diagnostics().stream())
            .toList()
        : model.diagnostics();
  }

  /** The full state graph, with every death state and every firing of a rule. */
  public static Outcome<StateGraph> explore(
      CompiledModel model, OptionalInt maxStates, Monitor monitor) {
    return Preflight.forGraph(model)
        .then(rules -> explore(rules, new ExploreOptions(false, maxStates), monitor));
  }

  /** What writes the model in a format, as often as it is asked to. */
  public static Outcome<Consumer<Appendable>> export(
      CompiledModel model, ExportFormat format, OptionalInt maxStates, Monitor monitor) {
    Outcome<StateGraph> explored = explore(model, maxStates, monitor);
    return explored.map(
        graph ->
            switch (format) {
              case SURE -> new SureFile(model, graph)::writeTo;
              case LISTING ->
                  new Listing(model, explored.result(), explored.diagnostics(), "")::writeTo;
            });
  }

  /** The probability of failure at each time of the request. */
  public static Outcome<List<Answer>> solve(
      ParsedModel parsed, SolveRequest request, Monitor monitor) {
    CompiledModel model = ModelCompiler.compile(parsed, request.settings(), monitor);
    return Preflight.forSolving(model, !request.times().isEmpty())
        .then(rules -> explore(rules, new ExploreOptions(true, request.maxStates()), monitor))
        .then(graph -> guarded(graph.model(), () -> solve(model, graph, request, monitor)));
  }

  private static Outcome<StateGraph> explore(
      RuleModel rules, ExploreOptions options, Monitor monitor) {
    return guarded(
        rules,
        () -> {
          StateGraph graph = Explorer.explore(rules, options, monitor);
          return Outcome.of(() -> graph, GraphFindings.of(graph));
        });
  }

  private static Outcome<List<Answer>> solve(
      CompiledModel model, StateGraph graph, SolveRequest request, Monitor monitor) {
    List<Double> times =
        request.times().isEmpty() ? List.of(Preflight.missionTime(model)) : request.times();
    SolveOptions options = new SolveOptions(times, request.tolerance(), request.method());
    List<Solution> solutions = Solvers.solve(graph, options, monitor);
    int listed = graph.model().deadEndCause() + (graph.deadEnds().isPresent() ? 1 : 0);
    List<Answer> answers =
        solutions.stream().map(solution -> answer(model, graph, solution, listed)).toList();
    List<Diagnostic> warnings =
        solutions.stream()
            .filter(solution -> solution.unreliability().relativeError() > request.tolerance())
            .map(solution -> missedTolerance(graph.model(), solution, request.tolerance()))
            .toList();
    return Outcome.of(() -> answers, warnings);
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
                Locale.ROOT, "rounding allows no better than %.1e", answer.relativeError());
    return Diagnostic.warning(
        Code.TOLERANCE_MISSED,
        spaceOf(rules),
        "at time %s the interval misses the tolerance of %s: %s"
            .formatted(Figures.plain(solution.time()), Figures.plain(tolerance), reason));
  }

  /** Runs the engine, and turns the ways in which it can give up into diagnostics. */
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
          Diagnostic.error(code, spaceOf(rules), requireNonNull(limit.getMessage())));
    } catch (OutOfMemoryError exhausted) {
      // The graph has just become garbage, so there is room again.
      String message =
          "the model needs more than the %s MB of memory that there are"
              .formatted(Runtime.getRuntime().maxMemory() >> 20);
      return Outcome.failure(Diagnostic.error(Code.MEMORY_LIMIT, spaceOf(rules), message));
    }
  }

  /** Where a message about the whole model is shown. */
  private static Span spaceOf(RuleModel rules) {
    return rules.causes().get(rules.deadEndCause()).span();
  }
}
