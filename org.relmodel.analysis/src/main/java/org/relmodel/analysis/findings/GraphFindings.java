package org.relmodel.analysis.findings;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.relmodel.analysis.model.RuleSystem;
import org.relmodel.analysis.source.Code;
import org.relmodel.analysis.source.Diagnostic;
import org.relmodel.analysis.source.Outcome;
import org.relmodel.analysis.source.Prose;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.explore.AssertionCheck;
import org.relmodel.engine.explore.Occurrences;
import org.relmodel.engine.explore.StateGraph;
import org.relmodel.engine.model.Cause;
import org.relmodel.engine.model.Condition;
import org.relmodel.engine.model.Death;
import org.relmodel.engine.model.Rule;
import org.relmodel.engine.model.RuleModel;
import org.relmodel.engine.model.Span;
import org.relmodel.engine.reduction.ReducedSolution;

/** The warnings that only a model's state graph can reveal. */
public final class GraphFindings {
  private GraphFindings() {}

  public static List<Diagnostic> of(ReducedSolution solved) {
    return of(solved, solved.graphs().get(0).model());
  }

  /** {@code whole} is the model that the graphs are the parts of. */
  public static List<Diagnostic> of(ReducedSolution solved, RuleModel whole) {
    return solved.graphs().stream()
        .flatMap(graph -> of(graph, whole, graph.isReduced() || solved.parts() > 1).stream())
        .toList();
  }

  public static List<Diagnostic> of(StateGraph graph) {
    return of(graph, graph.model(), graph.isReduced());
  }

  /** The counts of a reduced graph are too low. */
  private static List<Diagnostic> of(StateGraph graph, RuleModel whole, boolean isReduced) {
    List<Diagnostic> found = new ArrayList<>();
    graph.deadEnds().ifPresent(deadEnds -> found.add(deadEnds(graph, deadEnds, isReduced)));
    Map<Span, Occurrences> dropped = new LinkedHashMap<>();
    List<Rule> rules = graph.model().rules();
    graph
        .dropped()
        .forEach((rule, times) -> dropped.merge(rules.get(rule).span(), times, Occurrences::plus));
    Set<Span> harmful =
        dropped.isEmpty() ? Set.of() : new DroppedTransitions(graph, whole).harmful();
    dropped.forEach(
        (rule, times) ->
            found.add(
                Diagnostic.warning(
                    harmful.contains(rule) ? Code.DROPPED_TRANSITION : Code.HARMLESS_DROP,
                    rule,
                    dropped(graph, times, isReduced)
                        + (harmful.contains(rule) ? "" : "; none of them could be taken"))));
    return found;
  }

  /**
   * Warns of each TRANTO that fires in no pass of its loops, and each DEATHIF that is no state's
   * cause.
   */
  public static Outcome<StateGraph> unusedParts(StateGraph graph, RuleModel written) {
    RuleModel model = graph.model();
    Set<Span> rules =
        written.rules().stream()
            .map(Rule::span)
            .collect(Collectors.toCollection(LinkedHashSet::new));
    IntStream.range(0, graph.rateCount())
        .map(graph::ruleOfRate)
        .forEach(rule -> rules.remove(model.rules().get(rule).span()));
    graph.dropped().keySet().forEach(rule -> rules.remove(model.rules().get(rule).span()));

    BitSet causes = new BitSet();
    Set<Cause> own = Set.copyOf(written.causes());
    model.deaths().stream()
        .map(Death::cause)
        .filter(it -> own.contains(model.causes().get(it)))
        .forEach(causes::set);
    IntStream.range(0, graph.stateCount())
        .filter(graph::isDead)
        .forEach(state -> causes.clear(graph.cause(state)));
    for (int at = 0; at < graph.transitionCount() && !causes.isEmpty(); at++) {
      if (graph.target(at) < 0) {
        causes.clear(~graph.target(at));
      }
    }

    List<Diagnostic> found = new ArrayList<>();
    rules.forEach(
        rule ->
            found.add(
                Diagnostic.warning(
                    Code.NEVER_FIRES,
                    rule,
                    "this rule never fires: no live state passes its conditions")));
    Set<Cause> reached =
        model.deaths().stream()
            .map(Death::cause)
            .filter(it -> !causes.get(it))
            .map(it -> model.causes().get(it).whole())
            .collect(Collectors.toSet());
    causes.stream()
        .filter(cause -> !reached.contains(model.causes().get(cause).whole()))
        .forEach(
            cause ->
                found.add(
                    Diagnostic.warning(
                        Code.NEVER_REACHED,
                        model.causes().get(cause).span(),
                        "this %s is never reached: no state meets it, or an earlier one always holds too"
                            .formatted(
                                model.causes().get(cause).kind() == Cause.Kind.PRUNED
                                    ? "PRUNEIF"
                                    : "DEATHIF"))));
    return Outcome.of(() -> graph, found);
  }

  /**
   * A warning for each ASSERT that some state fails, in the first pass of its loops in which one
   * does.
   */
  public static List<Diagnostic> failedAssertions(
      StateGraph graph, RuleSystem model, RunContext context) {
    if (graph.isReduced()) {
      return untestedAssertions(model);
    }
    Map<Span, Diagnostic> found = new LinkedHashMap<>();
    for (Condition assertion : model.assertions()) {
      if (!found.containsKey(assertion.span())) {
        AssertionCheck.of(assertion, graph, context)
            .ifPresent(
                states ->
                    found.put(
                        assertion.span(),
                        Diagnostic.warning(
                            Code.FAILED_ASSERTION,
                            assertion.span(),
                            "this does not hold in %s, %s%s"
                                .formatted(
                                    Prose.count(states.count(), "state"),
                                    states.count() == 1 ? "" : "the first ",
                                    graph.describe(states.sample())))));
      }
    }
    return List.copyOf(found.values());
  }

  public static List<Diagnostic> untestedAssertions(RuleSystem model) {
    return model.assertions().stream()
        .map(it -> Diagnostic.note(it.span(), "the full graph is not built, so this is not tested"))
        .toList();
  }

  private static Diagnostic deadEnds(StateGraph graph, Occurrences deadEnds, boolean isReduced) {
    RuleModel model = graph.model();
    String sample = model.describe(graph.state(deadEnds.sample()));
    String message =
        deadEnds.count() == 1
            ? "the state %s has no way out, so it counts as a failure".formatted(sample)
            : "%s have no way out, so they count as failures; one is %s"
                .formatted(count(deadEnds, "state", isReduced), sample);
    return Diagnostic.warning(Code.DEAD_END, model.span(), message);
  }

  private static String dropped(StateGraph graph, Occurrences times, boolean isReduced) {
    return "this rule leads outside SPACE, so it drops %s, %sfrom the state %s"
        .formatted(
            count(times, "transition", isReduced),
            times.count() == 1 ? "" : "the first ",
            graph.model().describe(graph.state(times.sample())));
  }

  private static String count(Occurrences times, String noun, boolean isReduced) {
    return (isReduced ? "at least " : "") + Prose.count(times.count(), noun);
  }
}
