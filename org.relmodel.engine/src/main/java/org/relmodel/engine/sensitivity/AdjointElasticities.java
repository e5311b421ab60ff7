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
 * The elasticities of a Markov chain's unreliability, by the adjoint method, whose cost hardly
 * depends on the number of constants.
 *
 * <p>The mission is replaced by n exponential periods. A forward pass gives the time spent in each
 * state during each period, and a backward pass the probability of failing from it in the remaining
 * periods. Together they give the derivative with respect to every rate. The results are
 * extrapolated in 1/n as in {@link Extrapolation}, whose error is an estimate. They are accepted
 * only if the unreliability, extrapolated in the same way, agrees with the solved answer.
 */
public final class AdjointElasticities {
  /** The relative error aimed for, and an absolute one that is always allowed. */
  private static final double ACCURACY = 1e-4;

  private static final double NEGLIGIBLE = 1e-9;

  /**
   * After this much work, about a tenth of a second, an error a hundred times as large is accepted.
   */
  private static final double FULL_ACCURACY_WORK = 3e7;

  private static final int MIN_RUNS = 4;
  private static final int MAX_RUNS = 16;

  /**
   * The drop tolerances of the factorization. The second is tried if the answer shows that dropped
   * entries mattered.
   */
  private static final List<Double> DROP_TOLERANCES = List.of(1e-6, 1e-11);

  /**
   * How many times more the dropped entries may change an elasticity than they change the answer.
   */
  private static final double AMPLIFICATION = 10;

  private static final double ROUNDING = 64 * Rounding.UNIT;

  /**
   * The graph with one constant multiplied by 1 + size. It has the same states and transitions.
   *
   * @param ofTime the elasticity of the mission time to the constant
   */
  public record Perturbation(Graph graph, double size, double ofTime) {
    /**
     * Whether both graphs have constant rates, and the perturbation makes no zero rate positive.
     */
    public boolean fits(Graph base) {
      return IntStream.range(0, base.rateCount())
          .allMatch(
              at ->
                  base.timing(at) instanceof TransitionTiming.Hazard before
                      && graph.timing(at) instanceof TransitionTiming.Hazard after
                      && before.shape() == 1
                      && after.shape() == 1
                      && (before.isPossible() || !after.isPossible()));
    }
  }

  /**
   * The results for one number of periods: the unreliability, its derivative for each perturbation,
   * and the rounding error of each derivative.
   */
  @SuppressWarnings("ArrayRecordComponent") // The arrays are never compared.
  private record Run(
      double answer, double[] derivatives, double[] roundingError, boolean isExact) {}

  private final Graph graph;
  private final Absorption absorption;
  private final Chain chain;
  private final RunContext context;
  private final List<Perturbation> perturbations;

  /** For each perturbation, the derivative of each rate and of each start's probability. */
  private final double[][] byRate;

  private final double[][] byStart;

  /** Each perturbation must {@linkplain Perturbation#fits fit}. */
  public AdjointElasticities(Graph graph, List<Perturbation> perturbations, RunContext context) {
    this(graph, LabelledChain.of(graph).absorb(context), perturbations, context);
  }

  private AdjointElasticities(
      Graph graph, Absorption absorption, List<Perturbation> perturbations, RunContext context) {
    this.graph = graph;
    this.perturbations = perturbations;
    this.context = context;
    this.absorption = absorption;
    chain = absorption.chain();
    byRate = perturbations.stream().map(this::rateChanges).toArray(double[][]::new);
    byStart = perturbations.stream().map(this::startChanges).toArray(double[][]::new);
  }

  private double[] rateChanges(Perturbation perturbation) {
    return IntStream.range(0, chain.rates.length)
        .mapToDouble(
            at ->
                ((TransitionTiming.Hazard) perturbation.graph.timing(at))
                            .rate()
                            .subtract(chain.rates[at])
                            .hi()
                        / perturbation.size
                    + chain.rates[at].hi() * perturbation.ofTime)
        .toArray();
  }

  private double[] startChanges(Perturbation perturbation) {
    List<Rational> before = graph.starts();
    List<Rational> after = perturbation.graph.starts();
    return IntStream.range(0, before.size())
        .mapToDouble(at -> after.get(at).subtract(before.get(at)).doubleValue() / perturbation.size)
        .toArray();
  }

  /**
   * The elasticity for each perturbation, given the solved answer at a positive time. Empty if the
   * extrapolation does not converge.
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
                        graph,
                        LabelledChain.of(graph).absorb(sets, context),
                        perturbations,
                        context)
                    .extrapolate(time, answer))
        .or(() -> extrapolate(time, answer));
  }

  private Optional<List<Quantity>> extrapolate(double time, Probability answer) {
    boolean isWhole = chain.sinks == graph.causes().size();
    // The relevant states are cheap to factor, and dropped entries would disturb the extrapolation.
    for (double dropTolerance : isWhole ? DROP_TOLERANCES : DROP_TOLERANCES.subList(1, 2)) {
      List<Run> runs = new ArrayList<>();
      double work = 0;
      while (runs.size() < MAX_RUNS && fitsInMemory(Extrapolation.stepsPerInterval(runs.size()))) {
        int periods = Extrapolation.stepsPerInterval(runs.size());
        runs.add(run(time, periods, dropTolerance));
        work += periods * chain.productCost();
        double accuracy =
            work > FULL_ACCURACY_WORK || runs.size() == MAX_RUNS ? 100 * ACCURACY : ACCURACY;
        if (runs.size() >= MIN_RUNS && hasConverged(runs, accuracy)) {
          Extrapolation.Estimate own = limit(runs, Run::answer);
          double gap = Math.abs(own.value() / answer.value() - 1);
          boolean isExact = isWhole && runs.stream().allMatch(Run::isExact);
          if (gap <= ACCURACY + answer.relativeError() + own.error() / own.value()) {
            return Optional.of(
                elasticities(runs, isExact ? 0 : AMPLIFICATION * (gap + dropTolerance)));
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

  private boolean fitsInMemory(int periods) {
    return (double) periods * chain.width() * Double.BYTES < context.memory() / 4.0;
  }

  private boolean hasConverged(List<Run> runs, double accuracy) {
    Extrapolation.Estimate answer = limit(runs, Run::answer);
    return answer.error() < accuracy * answer.value()
        && IntStream.range(0, byRate.length)
            .allMatch(
                at -> {
                  Extrapolation.Estimate derivative = limit(runs, it -> it.derivatives[at]);
                  return derivative.error()
                      <= accuracy
                              * (Math.abs(derivative.value())
                                  + NEGLIGIBLE / ACCURACY * answer.value())
                          + roundingError(runs, at);
                });
  }

  private List<Quantity> elasticities(List<Run> runs, double dropError) {
    Extrapolation.Estimate answer = limit(runs, Run::answer);
    return IntStream.range(0, byRate.length)
        .mapToObj(
            at -> {
              Extrapolation.Estimate derivative = limit(runs, it -> it.derivatives[at]);
              double value = derivative.value() / answer.value();
              double error =
                  (derivative.error() + roundingError(runs, at) + Math.abs(value) * answer.error())
                      / answer.value();
              boolean hasNoEffect =
                  Stream.of(byRate[at], byStart[at])
                      .flatMapToDouble(Arrays::stream)
                      .allMatch(it -> it == 0);
              return hasNoEffect
                  ? Quantity.exactly(0)
                  : Quantity.around(value, error + dropError * (1 + Math.abs(value)));
            })
        .toList();
  }

  private static double roundingError(List<Run> runs, int perturbation) {
    return Extrapolation.stepsPerInterval(runs.size() - 1)
        * runs.get(runs.size() - 1).roundingError[perturbation];
  }

  private static Extrapolation.Estimate limit(List<Run> runs, ToDoubleFunction<Run> quantity) {
    return Extrapolation.limitOf(runs.size(), run -> quantity.applyAsDouble(runs.get(run)));
  }

  private Run run(double time, int periods, double dropTolerance) {
    double shift = periods / time;
    Factorization factors = new Factorization(chain, shift, dropTolerance, context);
    Deque<double[]> sojourns = new ArrayDeque<>();
    for (int period = 0; period < periods; period++) {
      context.checkCancelled();
      double[] times =
          period == 0 ? chain.initial.clone() : scaled(sojourns.element().clone(), shift);
      factors.solveForward(times);
      sojourns.push(times);
    }
    double[] probabilities = new double[chain.width()];
    IntStream.range(0, graph.causes().size())
        .filter(cause -> graph.causes().get(cause).kind() != Cause.Kind.PRUNED)
        .forEach(cause -> probabilities[chain.size + cause] = 1);
    double[] net = new double[chain.rates.length];
    double[] gross = new double[net.length];
    for (double[] times : sojourns) {
      context.checkCancelled();
      factors.solveBackward(scaled(probabilities, shift));
      addFlows(times, probabilities, net, gross);
    }
    double[] starts =
        IntStream.range(0, graph.starts().size())
            .mapToDouble(at -> probabilities[absorption.placeOf(at)])
            .toArray();
    return new Run(
        sum(chain.initial, probabilities, it -> it),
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
   * Accumulates the derivative of the unreliability with respect to each rate in {@code net}, and
   * the magnitude of the terms that cancel in it in {@code gross}.
   */
  private void addFlows(double[] times, double[] probabilities, double[] net, double[] gross) {
    for (int state = 0; state < chain.size; state++) {
      for (int at = chain.rowStart[state]; at < chain.rowStart[state + 1]; at++) {
        double after = probabilities[chain.target[at]];
        net[chain.rateIndex[at]] += times[state] * (after - probabilities[state]);
        gross[chain.rateIndex[at]] += times[state] * (after + probabilities[state]);
      }
    }
  }

  /** Multiplies the states of a vector, and leaves its sinks unchanged. */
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
