package org.relmodel.engine.solve;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.relmodel.engine.LimitException;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.chain.Chain;
import org.relmodel.engine.chain.LabelledChain;
import org.relmodel.engine.chain.StateNumbering;
import org.relmodel.engine.chain.StateSets;
import org.relmodel.engine.expr.Rational;
import org.relmodel.engine.graph.Graph;
import org.relmodel.engine.graph.TransitionTiming;
import org.relmodel.engine.meanlife.MeanLife;
import org.relmodel.engine.model.ModelException;
import org.relmodel.engine.numerics.Probability;
import org.relmodel.engine.semimarkov.HoldingTime;
import org.relmodel.engine.semimarkov.WhiteBounds;
import org.relmodel.engine.solution.Distribution;
import org.relmodel.engine.solution.Figure;
import org.relmodel.engine.solution.Guarantee;
import org.relmodel.engine.solution.Method;
import org.relmodel.engine.solution.Solution;
import org.relmodel.engine.solution.SolveOptions;
import org.relmodel.engine.transients.AcceleratedRandomization;
import org.relmodel.engine.transients.AutomaticSolver;
import org.relmodel.engine.transients.Distributions;
import org.relmodel.engine.transients.Krylov;
import org.relmodel.engine.transients.Randomization;
import org.relmodel.engine.transients.Squaring;
import org.relmodel.engine.transients.StateProbabilities;
import org.relmodel.engine.transients.Stepping;
import org.relmodel.engine.transients.TransientProblem;
import org.relmodel.engine.transients.TransientSolver;

/**
 * The entry point to the solvers: unreliability, mean life, reliability and state probabilities of
 * a graph.
 */
public final class Solvers {
  /** What {@link #components} gives for a state that is on no cycle, or that cannot fail. */
  public static final int NO_COMPONENT = -1;

  private Solvers() {}

  /**
   * The probability of failure at each time asked for, in that order. An interval may miss the
   * tolerance where the arithmetic cannot meet it; it holds the true value all the same.
   *
   * @throws IllegalArgumentException if a transition has no rate
   * @throws LimitException if the method cannot cope with the model
   * @throws CancellationException if the run is cancelled
   */
  public static List<Solution> solve(Graph graph, SolveOptions options, RunContext context) {
    LabelledChain labelled = LabelledChain.of(graph);
    List<Solution> solutions;
    try {
      solutions =
          options.method() == Method.WHITE || graph.isSemiMarkov()
              ? whiteBounds(graph, options, context)
              : solve(labelled, labelled.sets(), options, context);
    } catch (LimitException refusal) {
      boolean hasOtherMethods =
          refusal.limit() == LimitException.Limit.WORK
              && options.method() != Method.AUTO
              && hasConstantRates(graph)
              && !graph.isSemiMarkov();
      throw hasOtherMethods
          ? new LimitException(LimitException.Limit.METHOD, requireNonNull(refusal.getMessage()))
          : refusal;
    }
    return graph.isPruned()
        ? solutions.stream().map(it -> it.pruned(graph.causes())).toList()
        : solutions;
  }

  /** Throws {@link ModelException} if in some state no holding time fits the recoveries. */
  public static void checkRecoveries(Graph graph) {
    IntStream.range(0, graph.isSemiMarkov() ? graph.stateCount() : 0)
        .forEach(state -> new HoldingTime(graph, state));
  }

  private static boolean hasConstantRates(Graph graph) {
    return IntStream.range(0, graph.rateCount())
        .noneMatch(at -> graph.timing(at) instanceof TransitionTiming.Hazard it && it.shape() != 1);
  }

  private static List<Solution> whiteBounds(Graph graph, SolveOptions options, RunContext context) {
    if (options.method() != Method.WHITE && options.method() != Method.AUTO) {
      throw new LimitException(
          LimitException.Limit.METHOD,
          "the method "
              + options.method().label()
              + " cannot follow a recovery that is given by its mean and deviation");
    }
    Method.WHITE.requireSupport(hasConstantRates(graph));
    checkRecoveries(graph);
    LabelledChain labelled = LabelledChain.of(graph);
    StateSets absorbing = labelled.sets();
    StateNumbering numbering = labelled.absorb(context).numbering();
    WhiteBounds white = new WhiteBounds(numbering, options, context);
    boolean hasNoTransientStates = numbering.order.length == 0;
    return options.atEachTime(
        times ->
            times.stream()
                .map(
                    time ->
                        hasNoTransientStates
                            ? atStart(labelled, absorbing, time)
                            : white.solve(time))
                .toList(),
        () -> atStart(labelled, absorbing, 0));
  }

  /**
   * As {@link #solve}, for the probability of having entered a set that holds every death state.
   */
  public static List<Solution> reach(
      Graph graph, IntPredicate goal, SolveOptions options, RunContext context) {
    return solve(LabelledChain.of(graph), StateSets.single(goal), options, context);
  }

  private static List<Solution> solve(
      LabelledChain labelled, StateSets absorbing, SolveOptions options, RunContext context) {
    Chain chain = labelled.absorb(absorbing, context).chain();
    return options.atEachTime(
        times ->
            chain.size == 0
                ? times.stream().map(time -> atStart(labelled, absorbing, time)).toList()
                : solver(chain, options)
                    .solve(new TransientProblem(chain, times, options.tolerance(), context)),
        () -> atStart(labelled, absorbing, 0));
  }

  private static TransientSolver solver(Chain chain, SolveOptions options) {
    options.method().requireSupport(chain.isHomogeneous());
    return switch (options.method()) {
      case AUTO ->
          chain.isHomogeneous() ? new AutomaticSolver(options.prefersSpeed()) : new Stepping();
      case RANDOMIZATION -> new Randomization();
      case ACCELERATED -> new AcceleratedRandomization(Double.POSITIVE_INFINITY);
      case SQUARING -> new Squaring();
      case KRYLOV -> new Krylov(Double.POSITIVE_INFINITY, false);
      case STEPPING -> new Stepping();
      case WHITE, CARE, INTEGRAL, PLAIN, IMPORTANCE ->
          throw new IllegalArgumentException(options.method() + " solves no chain");
    };
  }

  /**
   * The solution when no time passes or no transition matters: the probability of starting in an
   * absorbing set.
   */
  private static Solution atStart(LabelledChain labelled, StateSets absorbing, double time) {
    List<Rational> causes = new ArrayList<>(Collections.nCopies(absorbing.count(), Rational.ZERO));
    List<Rational> starts = labelled.starts();
    for (int start = 0; start < starts.size(); start++) {
      if (absorbing.contains(start)) {
        int cause = absorbing.labelOf().applyAsInt(start);
        causes.set(cause, causes.get(cause).add(starts.get(start)));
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

  /** The mean time to failure; infinite if the graph may never fail. */
  public static Figure meanLife(Graph graph, double tolerance, RunContext context) {
    return MeanLife.of(graph, tolerance, context);
  }

  /**
   * The probability of no failure by a time. Unlike one minus the unreliability it keeps its digits
   * when it is tiny. Empty where that would take too long.
   */
  public static Optional<Figure> survival(
      Graph graph, double time, double tolerance, RunContext context) {
    if (graph.isSemiMarkov() || graph.isPruned()) {
      return Optional.empty();
    }
    LabelledChain labelled = LabelledChain.of(graph);
    Chain chain = labelled.absorb(context).chain();
    if (chain.size == 0 || time == 0) {
      Probability failed = atStart(labelled, labelled.sets(), time).unreliability();
      return Optional.of(Figure.of(failed.complement(), Guarantee.BOUND));
    }
    TransientProblem problem = new TransientProblem(chain, List.of(time), tolerance, context);
    return chain.isHomogeneous()
        ? Distributions.of(problem)
            .map(it -> Figure.of(Distributions.survival(chain, it.get(0)), Guarantee.BOUND))
        : Optional.of(Stepping.survival(problem));
  }

  /**
   * For each time, the probability of each state of a Markov graph that has kept its death states.
   */
  public static List<Distribution> stateProbabilities(
      Graph graph, SolveOptions options, RunContext context) {
    return StateProbabilities.of(graph, options, context);
  }

  /**
   * For each state that can still fail, an identifier of its strongly connected component, if that
   * has more than one state; otherwise {@link #NO_COMPONENT}.
   */
  public static int[] components(Graph graph, RunContext context) {
    StateNumbering numbering = LabelledChain.of(graph).absorb(context).numbering();
    int[] loops = new int[graph.stateCount()];
    Arrays.fill(loops, NO_COMPONENT);
    numbering.components.forEach(
        component ->
            IntStream.range(component.start(), component.end())
                .forEach(at -> loops[numbering.order[at]] = component.start()));
    return loops;
  }
}
