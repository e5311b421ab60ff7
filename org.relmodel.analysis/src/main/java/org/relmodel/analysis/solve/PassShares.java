package org.relmodel.analysis.solve;

import com.google.common.collect.Streams;
import java.util.List;
import java.util.Set;
import org.relmodel.analysis.result.Answer;
import org.relmodel.analysis.source.SourceMap;
import org.relmodel.engine.model.Cause;
import org.relmodel.engine.numerics.Probability;
import org.relmodel.engine.solution.Solution;

/** Joins the passes of each DEATHIF in a loop, which the engine keeps apart, into one share. */
public final class PassShares {
  private PassShares() {}

  /** For the causes of a solution. That of the dead ends is left out unless it is wanted. */
  static List<Answer.Share> solved(
      SourceMap sources, List<Cause> causes, Solution solution, boolean hasDeadEnds) {
    return Cause.byStatement(causes).stream()
        .map(group -> share(sources, causes, group, sum(group, causes, solution), solution))
        .filter(it -> hasDeadEnds || it.cause().kind() != Cause.Kind.DEAD_END)
        .toList();
  }

  /** Confidence intervals do not add up, so a simulation has its own for each statement. */
  public static List<Answer.Share> sampled(
      SourceMap sources, List<Cause> causes, Solution byStatement, Solution byPass) {
    return Streams.zip(
            Cause.byStatement(causes).stream(),
            byStatement.causes().stream(),
            (group, whole) -> share(sources, causes, group, whole, byPass))
        .toList();
  }

  private static Answer.Share share(
      SourceMap sources,
      List<Cause> causes,
      List<Integer> group,
      Probability whole,
      Solution byPass) {
    Cause cause = causes.get(group.get(0)).whole();
    List<Answer.PassShare> passes =
        group.stream()
            .flatMap(
                at ->
                    causes
                        .get(at)
                        .pass()
                        .map(it -> new Answer.PassShare(it, byPass.causes().get(at)))
                        .stream())
            .toList();
    return new Answer.Share(cause, sources.placeOf(cause.span()), whole, passes);
  }

  /**
   * The sum of the passes of one DEATHIF. Each pass may include the whole error of a method, or all
   * that was pruned. The total less the other causes includes that only once, so the sum is
   * intersected with it.
   */
  private static Probability sum(List<Integer> group, List<Cause> causes, Solution solution) {
    if (group.size() == 1) {
      return solution.causes().get(group.get(0));
    }
    Set<Integer> members = Set.copyOf(group);
    Probability own = Probability.exactly(0);
    Probability others = Probability.exactly(0);
    for (int at = 0; at < solution.causes().size(); at++) {
      if (members.contains(at)) {
        own = own.plus(solution.causes().get(at));
      } else if (causes.get(at).kind() != Cause.Kind.PRUNED) {
        others = others.plus(solution.causes().get(at));
      }
    }
    Probability total = solution.unreliability();
    Probability rest =
        others.upper() == 0
            ? total
            : Probability.clamped(
                own.value(),
                Math.nextDown(total.lower() - others.upper()),
                Math.nextUp(total.upper() - others.lower()));
    double lower = Math.max(own.lower(), rest.lower());
    double upper = Math.min(own.upper(), rest.upper());
    // Two estimates may fail to overlap.
    return lower <= upper ? Probability.clamped(own.value(), lower, upper) : own;
  }
}
