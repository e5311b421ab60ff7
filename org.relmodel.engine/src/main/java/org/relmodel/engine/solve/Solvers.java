package org.relmodel.engine.solve;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.IntPredicate;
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
   * @throws IllegalArgumentException if a transition has no rate
   * @throws LimitException if the method cannot cope with the model
   * @throws CancellationException if the monitor asks for it
   */
  public static List<Solution> solve(StateGraph graph, SolveOptions options, Monitor monitor) {
    return solve(graph, Sinks.ofCauses(graph), options, monitor);
  }

  /**
   * As {@link #solve}, for the probability of having entered a set that holds every death state.
   */
  public static List<Solution> reach(
      StateGraph graph, IntPredicate goal, SolveOptions options, Monitor monitor) {
    Sinks sinks = new Sinks(1, state -> goal.test(state) ? 0 : StateGraph.ALIVE, false);
    return solve(graph, sinks, options, monitor);
  }

  private static List<Solution> solve(
      StateGraph graph, Sinks sinks, SolveOptions options, Monitor monitor) {
    Chain chain = new ChainBuilder(graph, sinks, monitor).build();
    return options.atEachTime(
        times ->
            chain.size == 0
                ? times.stream().map(time -> atStart(graph, sinks, time)).toList()
                : solver(chain, options)
                    .solve(new Problem(chain, times, options.tolerance(), monitor)),
        () -> atStart(graph, sinks, 0));
  }

  private static Solver solver(Chain chain, SolveOptions options) {
    options.method().requireFit(chain.isHomogeneous());
    return switch (options.method()) {
      case AUTO -> chain.isHomogeneous() ? new Automatic(options.hurried()) : new Stepping();
      case RANDOMIZATION -> new Randomization();
      case ACCELERATED -> new Accelerated(Double.POSITIVE_INFINITY);
      case SQUARING -> new Squaring();
      case KRYLOV -> new Krylov(Double.POSITIVE_INFINITY);
      case STEPPING -> new Stepping();
      case CARE, INTEGRAL ->
          throw new IllegalArgumentException(options.method() + " solves no chain");
    };
  }

  /** The answer where no time passes or nothing can happen: the chance of starting dead. */
  private static Solution atStart(StateGraph graph, Sinks sinks, double time) {
    List<Rational> causes = new ArrayList<>(Collections.nCopies(sinks.count(), Rational.ZERO));
    List<StartState> starts = graph.model().starts();
    for (int start = 0; start < starts.size(); start++) {
      if (sinks.takes(start)) {
        int cause = sinks.ofState().applyAsInt(start);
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

  /** The mean time to failure of a graph with constant rates; infinite if it may never fail. */
  public static Quantity meanLife(StateGraph graph, Monitor monitor) {
    return MeanLife.of(new ChainBuilder(graph, Sinks.ofCauses(graph), monitor).build(), monitor);
  }

  /**
   * The probability of no failure by a time. Unlike one minus the unreliability it keeps its digits
   * when it is tiny. Empty where that would take too long.
   */
  public static Optional<Probability> survival(
      StateGraph graph, double time, double tolerance, Monitor monitor) {
    Chain chain = new ChainBuilder(graph, Sinks.ofCauses(graph), monitor).build();
    return chain.size == 0 || time == 0
        ? Optional.of(atStart(graph, Sinks.ofCauses(graph), time).unreliability().complement())
        : Survival.of(new Problem(chain, List.of(time), tolerance, monitor));
  }
}
