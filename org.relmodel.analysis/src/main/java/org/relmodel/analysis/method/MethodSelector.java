package org.relmodel.analysis.method;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.relmodel.analysis.model.Instance;
import org.relmodel.analysis.request.SolveRequest;
import org.relmodel.analysis.result.Answer;
import org.relmodel.analysis.solve.PreparedModel;
import org.relmodel.analysis.solve.SharedExploration;
import org.relmodel.analysis.source.Code;
import org.relmodel.analysis.source.Diagnostic;
import org.relmodel.analysis.source.Outcome;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.solution.Method;

/**
 * Chooses the {@link Approach} to an instance, and holds every fallback from one attempt to
 * another:
 *
 * <ul>
 *   <li>to a cheaper, approximate approach, if the request allows that and the exact one is too
 *       large or too slow;
 *   <li>to a smaller, pruned graph, if the memory has run out;
 *   <li>to a method with proved bounds, if the answer is an estimate only because the passes of a
 *       DEATHIF are separate causes.
 * </ul>
 */
public final class MethodSelector {
  private static final int MAX_HALVINGS = 3;

  /** What is done with a prepared instance in each attempt. */
  public interface Work {
    /** Only solves it. */
    Work SOLVING =
        (instance, prepared, request, context) -> prepared.solve(request.options(instance));

    Outcome<List<Answer>> run(
        Instance instance, PreparedModel prepared, SolveRequest request, RunContext context);
  }

  private final Instance instance;
  private final Work work;

  public MethodSelector(Instance instance, Work work) {
    this.instance = instance;
    this.work = work;
  }

  /** The approach that a method names; or else the first that supports the instance. */
  private static Approach approachFor(Instance instance, Method method) {
    return Arrays.stream(Approach.values())
        .filter(it -> method != Method.AUTO && it.method == method)
        .findFirst()
        .or(() -> Arrays.stream(Approach.values()).filter(it -> it.supports(instance)).findFirst())
        .orElseThrow();
  }

  /** The errors that prevent a solvable instance from being solved by the given method. */
  public static List<Diagnostic> obstacles(Instance instance, Method method) {
    Approach approach = approachFor(instance, method);
    return approach.supports(instance)
        ? List.of()
        : List.of(
            Diagnostic.error(
                Code.UNSOLVABLE,
                instance.origin().runPlace().orElse(instance.place()),
                approach.refusal));
  }

  /** An instance on its own, for several solves by one method with no fallback. */
  public static Outcome<PreparedModel> prepare(
      Instance instance, SolveRequest request, RunContext context) {
    return approachFor(instance, request.method())
        .prepare(instance, request, SharedExploration.alone(instance), context);
  }

  /** For an instance that is not one of a sweep. */
  public Outcome<List<Answer>> solve(SolveRequest request, RunContext context) {
    return solve(request, SharedExploration.alone(instance), context);
  }

  public Outcome<List<Answer>> solve(
      SolveRequest request, SharedExploration graph, RunContext context) {
    Approach first = approachFor(instance, request.method());
    Optional<Approach> cheaper =
        Arrays.stream(Approach.values())
            .filter(it -> it.cost.compareTo(first.cost) < 0 && it.supports(instance))
            .findFirst();
    if (request.fallback().isEmpty() || cheaper.isEmpty()) {
      return withinMemory(request, graph, context);
    }
    return unlessTooLarge(request, graph, context)
        .orElseGet(
            () ->
                attempt(
                    request.by(cheaper.get().method), SharedExploration.alone(instance), context));
  }

  /** Empty if it needs more states or time than the request's fallback allows. */
  private Optional<Outcome<List<Answer>>> unlessTooLarge(
      SolveRequest request, SharedExploration graph, RunContext context) {
    try {
      return Optional.of(
              withinMemory(request, graph, request.fallback().orElseThrow().limiting(context)))
          .filter(it -> Failure.of(it) != Failure.TOO_LARGE);
    } catch (CancellationException tooSlow) {
      context.checkCancelled();
      return Optional.empty();
    }
  }

  /**
   * Tries again with less memory if it runs out. The memory that a solver needs in addition to the
   * graph can only be estimated, and a pruned graph still gives an interval.
   */
  private Outcome<List<Answer>> withinMemory(
      SolveRequest request, SharedExploration graph, RunContext context) {
    Outcome<List<Answer>> first = attempt(request, graph, context);
    boolean canShrink =
        graph.isAlone()
            && instance.rules().isPresent()
            && request.method().restrict(context.policy()).prunes();
    Outcome<List<Answer>> last = first;
    RunContext less = context;
    for (int left = MAX_HALVINGS;
        left > 0 && canShrink && Failure.of(last) == Failure.OUT_OF_MEMORY;
        left--) {
      less = less.halved();
      last = attempt(request, SharedExploration.alone(instance), less);
    }
    return last.result().isPresent() ? last : first;
  }

  private Outcome<List<Answer>> attempt(
      SolveRequest request, SharedExploration graph, RunContext context) {
    return approachFor(instance, request.method())
        .prepare(instance, request, graph, context)
        .then(prepared -> work.run(instance, prepared, request, context));
  }
}
