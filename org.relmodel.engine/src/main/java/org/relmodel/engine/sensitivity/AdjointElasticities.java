package org.relmodel.engine.sensitivity;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.chain.Absorption;
import org.relmodel.engine.chain.Chain;
import org.relmodel.engine.chain.LabelledChain;
import org.relmodel.engine.expr.Rational;
import org.relmodel.engine.graph.Graph;
import org.relmodel.engine.graph.TransitionTiming;
import org.relmodel.engine.linear.Factorization;
import org.relmodel.engine.model.Cause;
import org.relmodel.engine.numerics.Extrapolation;
import org.relmodel.engine.numerics.Probability;
import org.relmodel.engine.numerics.Quantity;
import org.relmodel.engine.numerics.Rounding;
import org.relmodel.engine.transients.TransientProblem;

/**
 * The elasticities of a Markov chain's unreliability, to any number of constants for the price of
 * one.
 *
 * <p>The mission is replaced by n exponential waits. One pass forward gives the time spent in each
 * state during each, and one backward the chance of failing from it in the waits that are left.
 * Together they give the derivative by every rate. The results are extrapolated in 1/n as in {@link
 * Extrapolation}, whose error is an estimate, and are accepted only if the same limit agrees with
 * the solved answer.
 */
public final class AdjointElasticities {
  /** The relative error aimed for, and an absolute one that is always allowed. */
  private static final double ACCURACY = 1e-4;

  private static final double NEGLIGIBLE = 1e-9;

  /** After so much work, a tenth of a second or so, a hundredth of that accuracy will do. */
  private static final double PATIENCE = 3e7;

  private static final int MIN_RUNS = 4;
  private static final int MAX_RUNS = 16;

  /** What the factors of a cycle may leave out: less if the answer shows that it mattered. */
  private static final List<Double> LEFT_OUT = List.of(1e-6, 1e-11);

  /** How much more that may change an elasticity than it changes the answer. */
  private static final double AMPLIFICATION = 10;

  private static final double ROUNDING = 64 * Rounding.UNIT;

  /**
   * The graph with one constant multiplied by 1 + size. It has the same states and transitions.
   *
   * @param ofTime the elasticity of the mission time to the constant
   */
  public record Nudge(Graph graph, double size, double ofTime) {
    /** Whether both graphs have constant rates, and the nudge opens no transition that was shut. */
    public boolean fits(Graph base) {
      return IntStream.range(0, base.rateCount())
          .allMatch(
              at ->
                  base.pace(at) instanceof TransitionTiming.Hazard before
                      && graph.pace(at) instanceof TransitionTiming.Hazard after
                      && before.shape() == 1
                      && after.shape() == 1
                      && (before.isPossible() || !after.isPossible()));
    }
  }

  /**
   * With one number of waits: the unreliability, its derivative by each nudge, and what rounding
   * may do to that.
   */
  @SuppressWarnings("ArrayRecordComponent") // Handed over, and never compared.
  private record Run(double answer, double[] slopes, double[] noise, boolean isExact) {}

  private final Graph graph;
  private final Absorption absorption;
  private final Chain chain;
  private final RunContext context;
  private final List<Nudge> nudges;

  /** For each nudge, the change of each rate and of each start's probability. */
  private final double[][] byRate;

  private final double[][] byStart;

  /** Each nudge must {@linkplain Nudge#fits fit}. */
  public AdjointElasticities(Graph graph, List<Nudge> nudges, RunContext context) {
    this(graph, LabelledChain.of(graph).absorb(context), nudges, context);
  }

  private AdjointElasticities(
      Graph graph, Absorption absorption, List<Nudge> nudges, RunContext context) {
    this.graph = graph;
    this.nudges = nudges;
    this.context = context;
    this.absorption = absorption;
    chain = absorption.chain();
    byRate = nudges.stream().map(this::rateChanges).toArray(double[][]::new);
    byStart = nudges.stream().map(this::startChanges).toArray(double[][]::new);
  }

  private double[] rateChanges(Nudge nudge) {
    return IntStream.range(0, chain.rates.length)
        .mapToDouble(
            at ->
                ((TransitionTiming.Hazard) nudge.graph.pace(at))
                            .rate()
                            .subtract(chain.rates[at])
                            .hi()
                        / nudge.size
                    + chain.rates[at].hi() * nudge.ofTime)
        .toArray();
  }

  private double[] startChanges(Nudge nudge) {
    List<Rational> before = graph.starts();
    List<Rational> after = nudge.graph.starts();
    return IntStream.range(0, before.size())
        .mapToDouble(at -> after.get(at).subtract(before.get(at)).doubleValue() / nudge.size)
        .toArray();
  }

  /**
   * One for each nudge, given the solved answer at a positive time. Empty if they do not settle.
   */
  public Optional<List<Quantity>> elasticities(double time, Probability answer) {
    return RelevantStates.of(
            graph,
            absorption,
            new TransientProblem(chain, List.of(time), ACCURACY, context),
            answer)
        .flatMap(
            sets ->
                new AdjointElasticities(
                        graph, LabelledChain.of(graph).absorb(sets, context), nudges, context)
                    .extrapolate(time, answer))
        .or(() -> extrapolate(time, answer));
  }

  private Optional<List<Quantity>> extrapolate(double time, Probability answer) {
    boolean isWhole = chain.causes == graph.causes().size();
    // A core is cheap, and what rough factors leave out would only unsettle the extrapolation.
    for (double leftOut : isWhole ? LEFT_OUT : LEFT_OUT.subList(1, 2)) {
      List<Run> runs = new ArrayList<>();
      double work = 0;
      while (runs.size() < MAX_RUNS && fitsInMemory(Extrapolation.parts(runs.size()))) {
        int waits = Extrapolation.parts(runs.size());
        runs.add(run(time, waits, leftOut));
        work += waits * chain.productCost();
        double accuracy = work > PATIENCE || runs.size() == MAX_RUNS ? 100 * ACCURACY : ACCURACY;
        if (runs.size() >= MIN_RUNS && isSettled(runs, accuracy)) {
          Extrapolation.Estimate own = limit(runs, Run::answer);
          double gap = Math.abs(own.value() / answer.value() - 1);
          boolean isExact = isWhole && runs.stream().allMatch(Run::isExact);
          if (gap <= ACCURACY + answer.relativeError() + own.error() / own.value()) {
            return Optional.of(elasticities(runs, isExact ? 0 : AMPLIFICATION * (gap + leftOut)));
          } else if (!isExact) {
            break;
          }
        }
      }
      if (runs.stream().allMatch(Run::isExact)) {
        break;
      }
    }
    return Optional.empty();
  }

  private boolean fitsInMemory(int waits) {
    return (double) waits * chain.width() * Double.BYTES < Runtime.getRuntime().maxMemory() / 4.0;
  }

  private boolean isSettled(List<Run> runs, double accuracy) {
    Extrapolation.Estimate answer = limit(runs, Run::answer);
    return answer.error() < accuracy * answer.value()
        && IntStream.range(0, byRate.length)
            .allMatch(
                at -> {
                  Extrapolation.Estimate slope = limit(runs, it -> it.slopes[at]);
                  return slope.error()
                      <= accuracy
                              * (Math.abs(slope.value()) + NEGLIGIBLE / ACCURACY * answer.value())
                          + noise(runs, at);
                });
  }

  private List<Quantity> elasticities(List<Run> runs, double doubt) {
    Extrapolation.Estimate answer = limit(runs, Run::answer);
    return IntStream.range(0, byRate.length)
        .mapToObj(
            at -> {
              Extrapolation.Estimate slope = limit(runs, it -> it.slopes[at]);
              double value = slope.value() / answer.value();
              double error =
                  (slope.error() + noise(runs, at) + Math.abs(value) * answer.error())
                      / answer.value();
              boolean isIdle =
                  Stream.of(byRate[at], byStart[at])
                      .flatMapToDouble(Arrays::stream)
                      .allMatch(it -> it == 0);
              return isIdle
                  ? Quantity.exactly(0)
                  : Quantity.around(value, error + doubt * (1 + Math.abs(value)));
            })
        .toList();
  }

  private static double noise(List<Run> runs, int nudge) {
    return Extrapolation.parts(runs.size() - 1) * runs.get(runs.size() - 1).noise[nudge];
  }

  private static Extrapolation.Estimate limit(List<Run> runs, ToDoubleFunction<Run> quantity) {
    return Extrapolation.limitOf(runs.size(), run -> quantity.applyAsDouble(runs.get(run)));
  }

  private Run run(double time, int waits, double leftOut) {
    double shift = waits / time;
    Factorization factors = new Factorization(chain, shift, leftOut, context);
    Deque<double[]> presence = new ArrayDeque<>();
    for (int wait = 0; wait < waits; wait++) {
      context.checkCancelled();
      double[] times =
          wait == 0 ? chain.initial.clone() : scaled(presence.element().clone(), shift);
      factors.solveForward(times);
      presence.push(times);
    }
    double[] chances = new double[chain.width()];
    IntStream.range(0, graph.causes().size())
        .filter(cause -> graph.causes().get(cause).kind() != Cause.Kind.PRUNED)
        .forEach(cause -> chances[chain.size + cause] = 1);
    double[] net = new double[chain.rates.length];
    double[] gross = new double[net.length];
    for (double[] times : presence) {
      context.checkCancelled();
      factors.solveBackward(scaled(chances, shift));
      addFlows(times, chances, net, gross);
    }
    double[] starts =
        IntStream.range(0, graph.starts().size())
            .mapToDouble(at -> chances[absorption.placeOf(at)])
            .toArray();
    return new Run(
        sum(chain.initial, chances, it -> it),
        IntStream.range(0, byRate.length)
            .mapToDouble(at -> sum(byRate[at], net, it -> it) + sum(byStart[at], starts, it -> it))
            .toArray(),
        IntStream.range(0, byRate.length)
            .mapToDouble(
                at ->
                    ROUNDING
                        * (sum(byRate[at], gross, Math::abs) + sum(byStart[at], starts, Math::abs)))
            .toArray(),
        factors.isExact());
  }

  /**
   * What one more unit of each rate would add to the unreliability, and the size of the terms that
   * cancel in that.
   */
  private void addFlows(double[] times, double[] chances, double[] net, double[] gross) {
    for (int state = 0; state < chain.size; state++) {
      for (int at = chain.rowStart[state]; at < chain.rowStart[state + 1]; at++) {
        double after = chances[chain.target[at]];
        net[chain.rateIndex[at]] += times[state] * (after - chances[state]);
        gross[chain.rateIndex[at]] += times[state] * (after + chances[state]);
      }
    }
  }

  /** Multiplies the states of a vector, and leaves its sinks. */
  private double[] scaled(double[] vector, double factor) {
    for (int state = 0; state < chain.size; state++) {
      vector[state] *= factor;
    }
    return vector;
  }

  private static double sum(double[] one, double[] other, DoubleUnaryOperator term) {
    double sum = 0;
    for (int at = 0; at < one.length; at++) {
      sum += term.applyAsDouble(one[at] * other[at]);
    }
    return sum;
  }
}
