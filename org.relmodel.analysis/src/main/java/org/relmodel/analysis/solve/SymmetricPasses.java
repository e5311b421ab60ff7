package org.relmodel.analysis.solve;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.relmodel.analysis.model.Instance;
import org.relmodel.analysis.model.RuleSystem;
import org.relmodel.analysis.result.Answer;
import org.relmodel.engine.explore.StateGraph;
import org.relmodel.engine.explore.SuccessorGenerator;
import org.relmodel.engine.expr.Expr;
import org.relmodel.engine.model.RuleModel;
import org.relmodel.engine.numerics.Probability;
import org.relmodel.engine.reduction.symmetry.PassOrbits;
import org.relmodel.engine.reduction.symmetry.Symmetry;

/**
 * Corrects the probabilities of the passes in answers that were found with symmetry reduction.
 * There the states are sorted, so a failure is attributed to the pass of whichever member the
 * sorting has put at that position.
 */
public final class SymmetricPasses {
  /**
   * The limit, in conditions and rules evaluated, on the search for two passes that hold together.
   */
  private static final double MAX_WORK = 2e7;

  /** The orbits of one DEATHIF, and whether the passes of each are known to be equally likely. */
  private record Split(List<List<Integer>> orbits, boolean isEven) {}

  private final RuleSystem system;
  private final Optional<StateGraph> graph;
  private final Map<List<Object>, Split> splits = new HashMap<>();

  private SymmetricPasses(RuleSystem system, Optional<StateGraph> graph) {
    this.system = system;
    this.graph = graph;
  }

  /** With the one graph that the answers were found on, if there is one. */
  public static List<Answer> correct(
      List<Answer> answers, Instance instance, Optional<StateGraph> graph) {
    return instance
        .rules()
        .filter(RuleSystem::hasPasses)
        .map(it -> answers.stream().map(new SymmetricPasses(it, graph)::correct).toList())
        .orElse(answers);
  }

  private Answer correct(Answer answer) {
    Symmetry symmetry = answer.reduction().symmetry();
    return answer.withCauses(
        answer.causes().stream()
            .map(it -> symmetry.isNone() || it.passes().size() < 2 ? it : correct(it, symmetry))
            .toList());
  }

  private Answer.Share correct(Answer.Share share, Symmetry symmetry) {
    Split split =
        splits.computeIfAbsent(List.of(share.cause(), symmetry), unused -> split(share, symmetry));
    List<Answer.PassShare> passes = new ArrayList<>(share.passes());
    for (List<Integer> orbit : split.orbits) {
      Probability mean =
          mean(orbit.stream().map(at -> share.passes().get(at).probability()).toList());
      Probability each =
          split.isEven ? mean : Probability.clamped(mean.value(), 0, share.probability().upper());
      orbit.forEach(at -> passes.set(at, new Answer.PassShare(passes.get(at).pass(), each)));
    }
    return new Answer.Share(share.cause(), share.place(), share.probability(), List.copyOf(passes));
  }

  private static Probability mean(List<Probability> parts) {
    Probability sum = parts.stream().reduce(Probability.exactly(0), Probability::plus);
    int count = parts.size();
    return count == 1 || sum.upper() == 0
        ? sum
        : Probability.clamped(
            sum.value() / count,
            Math.nextDown(sum.lower() / count),
            Math.nextUp(sum.upper() / count));
  }

  private Split split(Answer.Share share, Symmetry symmetry) {
    RuleModel rules = system.lowered();
    List<Expr> conditions =
        rules.deaths().stream()
            .filter(it -> rules.causes().get(it.cause()).whole().equals(share.cause()))
            .map(it -> it.condition().expr())
            .toList();
    if (conditions.size() != share.passes().size()) {
      // The stages have made several deaths of a pass, or none.
      return new Split(List.of(IntStream.range(0, share.passes().size()).boxed().toList()), false);
    }
    PassOrbits passes = new PassOrbits(conditions, symmetry);
    return new Split(
        passes.orbits(),
        passes.orbits().stream().allMatch(it -> it.size() == 1)
            || passes.areExclusiveIn(rules)
            || graph.filter(it -> areExclusiveIn(it, passes, share)).isPresent());
  }

  /** Whether no failure in the graph has two of the passes true. False if that takes too long. */
  private static boolean areExclusiveIn(StateGraph graph, PassOrbits passes, Answer.Share share) {
    double work =
        (double) graph.transitionCount() * share.passes().size()
            + (double) graph.stateCount() * graph.model().rules().size();
    if (work > MAX_WORK
        || graph.model().starts().stream().anyMatch(it -> passes.holdTogether(it.toArray()))) {
      return false;
    }
    SuccessorGenerator successors = new SuccessorGenerator(graph.model());
    return IntStream.range(0, graph.stateCount())
        .filter(it -> !graph.isDead(it))
        .mapToObj(graph::state)
        .noneMatch(
            state ->
                successors.from(state).stream()
                    .filter(
                        it ->
                            it.cause >= 0
                                && graph.causes().get(it.cause).whole().equals(share.cause()))
                    .anyMatch(it -> passes.holdTogether(it.destination(state))));
  }
}
