package org.relmodel.engine.solve;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.relmodel.engine.LimitException;
import org.relmodel.engine.Monitor;
import org.relmodel.engine.explore.StateGraph;
import org.relmodel.engine.expr.Rational;
import org.relmodel.engine.model.StartState;

/** The entry to the solvers. */
public final class Solvers {
  private Solvers() {}

  /**
   * The probability of failure at each time asked for, in that order. An interval may miss the
   * tolerance where the arithmetic cannot meet it; it holds the true value all the same.
   *
   * @throws IllegalArgumentException if a transition is not exponential
   * @throws LimitException if the method cannot cope with the model
   * @throws CancellationException if the monitor asks for it
   */
  public static List<Solution> solve(StateGraph graph, SolveOptions options, Monitor monitor) {
    Chain chain = ChainBuilder.build(graph, monitor);
    List<Double> times =
        options.times().stream().filter(time -> time > 0).distinct().sorted().toList();
    Map<Double, Solution> solved = new HashMap<>();
    if (chain.size > 0 && !times.isEmpty()) {
      Problem problem = new Problem(chain, times, options.tolerance(), monitor);
      solver(options).solve(problem).forEach(it -> solved.put(it.time(), it));
    }
    return options.times().stream()
        .map(time -> solved.computeIfAbsent(time, unused -> atStart(graph, time)))
        .toList();
  }

  private static Solver solver(SolveOptions options) {
    return switch (options.method()) {
      case AUTO -> new Automatic(options.hurried());
      case RANDOMIZATION -> new Randomization();
      case ACCELERATED -> new Accelerated(Double.POSITIVE_INFINITY);
      case SQUARING -> new Squaring();
      case KRYLOV -> new Krylov(Double.POSITIVE_INFINITY);
    };
  }

  /** The answer where no time passes or nothing can happen: the chance of starting dead. */
  private static Solution atStart(StateGraph graph, double time) {
    List<Rational> causes =
        new ArrayList<>(Collections.nCopies(graph.model().causes().size(), Rational.ZERO));
    List<StartState> starts = graph.model().starts();
    for (int start = 0; start < starts.size(); start++) {
      if (graph.isDead(start)) {
        int cause = graph.cause(start);
        causes.set(cause, causes.get(cause).add(starts.get(start).probability()));
      }
    }
    return new Solution(
        time,
        rounded(causes.stream().reduce(Rational.ZERO, Rational::add)),
        causes.stream().map(Solvers::rounded).toList(),
        Guarantee.BOUND,
        Method.RANDOMIZATION,
        0);
  }

  private static Probability rounded(Rational exact) {
    double value = exact.doubleValue();
    return exact.isLong()
        ? Probability.exactly(value)
        : Probability.clamped(value, Math.nextDown(value), Math.nextUp(value));
  }
}
