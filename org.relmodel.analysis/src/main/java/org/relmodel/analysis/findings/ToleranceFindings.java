package org.relmodel.analysis.findings;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.relmodel.analysis.model.Instance;
import org.relmodel.analysis.source.Code;
import org.relmodel.analysis.source.Decimals;
import org.relmodel.analysis.source.Diagnostic;
import org.relmodel.analysis.source.Prose;
import org.relmodel.engine.graph.Graph;
import org.relmodel.engine.model.Cause;
import org.relmodel.engine.numerics.Probability;
import org.relmodel.engine.reduction.ReducedSolution;
import org.relmodel.engine.reduction.Reduction;
import org.relmodel.engine.solution.Solution;

/** Says why an interval misses the tolerance. */
public record ToleranceFindings(Instance instance) {

  public static ToleranceFindings of(Instance instance) {
    return new ToleranceFindings(instance);
  }

  /** A warning at each fault type whose UNIFORM delay something else stands in for. */
  public static List<Diagnostic> atUniformDelays(Instance instance, String message) {
    return instance.uniformTypes().stream()
        .map(type -> Diagnostic.warning(Code.APPROXIMATION, type.span(), message))
        .toList();
  }

  public List<Diagnostic> among(ReducedSolution solved, double tolerance) {
    if (!solved.pruning().missedTolerance()) {
      return among(solved.solutions(), solved.causes(), solved.graphs().get(0), tolerance);
    }
    String limit = solved.pruning() == Reduction.Pruning.OUT_OF_TIME ? "time" : "states";
    return solved.solutions().stream()
        .filter(it -> it.unreliability().relativeError() > tolerance)
        .map(
            unused ->
                Diagnostic.warning(
                    Code.CUT_SHORT,
                    instance.place(),
                    "the interval misses the tolerance of %s: the search met its limit of %s at %s, and those beyond may or may not fail"
                        .formatted(
                            Decimals.plain(tolerance),
                            limit,
                            Prose.count(solved.states(), "state"))))
        .toList();
  }

  public List<Diagnostic> among(
      List<Solution> solutions, List<Cause> causes, Graph graph, double tolerance) {
    return solutions.stream()
        .filter(it -> it.unreliability().relativeError() > tolerance)
        .map(it -> warning(it, causes, graph, tolerance))
        .toList();
  }

  private Diagnostic warning(Solution solution, List<Cause> causes, Graph graph, double tolerance) {
    String miss = "the interval misses the tolerance of %s: ".formatted(Decimals.plain(tolerance));
    return modelUncertainty(solution, causes, graph)
        .map(why -> Diagnostic.warning(Code.LOOSE_MODEL, instance.place(), miss + why))
        .orElseGet(
            () ->
                Diagnostic.warning(
                    Code.TOLERANCE_MISSED,
                    instance.place(),
                    "at time " + Decimals.plain(solution.time()) + " " + miss + limit(solution)));
  }

  /** The reason for a wide interval, if it lies in the model itself and not in the method. */
  private Optional<String> modelUncertainty(Solution solution, List<Cause> causes, Graph graph) {
    double pruned =
        IntStream.range(0, causes.size())
            .filter(at -> causes.get(at).kind() == Cause.Kind.PRUNED)
            .mapToDouble(at -> solution.causes().get(at).upper())
            .sum();
    if (pruned > solution.unreliability().width() / 2) {
      return Optional.of("the pruned states may or may not fail");
    } else if (instance.listed().size() > 1) {
      return Optional.of("the initial probabilities are given only by bounds");
    }
    return Optional.of("only the mean and the deviation of a recovery are known")
        .filter(unused -> graph.isSemiMarkov());
  }

  private String limit(Solution solution) {
    Probability answer = solution.unreliability();
    if (answer.upper() < 1e-300) {
      return "the probability is too small for 64-bit arithmetic";
    }
    String limit =
        switch (solution.method()) {
          case STEPPING -> "stepping";
          case WHITE -> "White's method";
          default -> "rounding in " + solution.method().label();
        };
    if (instance.coverageError() > answer.relativeError() / 2) {
      limit = "the accuracy of COVERED";
    } else if (!instance.uniformTypes().isEmpty()) {
      limit = "the approximation of UNIFORM delays";
    }
    return String.format(
        Locale.ROOT, "%s allows no better than %.1e", limit, answer.relativeError());
  }
}
