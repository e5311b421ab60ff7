package org.relmodel.engine.meanlife;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.chain.Chain;
import org.relmodel.engine.linear.Factorization;
import org.relmodel.engine.linear.SojournEnclosure;
import org.relmodel.engine.numerics.Quantity;
import org.relmodel.engine.numerics.Rounding;
import org.relmodel.engine.solution.Figure;

/**
 * The mean reward until failure of a chain with constant rates that fails with probability 1. With
 * a reward of 1 in every state, that is its mean life.
 *
 * <p>With repair, a chain may return to one state a billion times before it fails, and its matrix
 * is then nearly singular. So the chain is cut at the state that it visits most. The mean life from
 * there is the mean length of one trip over the probability of failing in it, and iteration finds
 * both with small relative errors. Where that gives no bound, or the factors are small anyway, an
 * elimination that subtracts nothing has an error that is bounded by the count of its operations.
 */
final class ConstantRateLife {
  /** The rate of the exponential time in which visits are counted, over the slowest exit rate. */
  private static final double VISITING_SHIFT = 1e-6;

  private final Chain chain;
  private final IntToDoubleFunction reward;
  private final RunContext context;

  /** The state at which the chain is cut. */
  private final int hub;

  /** The chain in which a transition to that state enters the last sink. */
  private final Chain trips;

  private ConstantRateLife(Chain chain, IntToDoubleFunction reward, RunContext context) {
    this.chain = chain;
    this.reward = reward;
    this.context = context;
    hub = mostVisited();
    trips = chain.endingAt(hub);
  }

  static Figure of(Chain chain, IntToDoubleFunction reward, double tolerance, RunContext context) {
    return chain.size == 0
        ? Figure.proved(Quantity.exactly(0))
        : new ConstantRateLife(chain, reward, context).solve(tolerance);
  }

  private Figure solve(double tolerance) {
    Quantity byTrips = Quantity.UNKNOWN;
    boolean isExact = false;
    for (double drop = Factorization.FIRST_DROP_TOLERANCE;
        !isExact;
        drop = Factorization.dropToleranceAfter(drop)) {
      Factorization factors = new Factorization(trips, 0, drop, context);
      isExact = factors.isExact();
      byTrips = byTrips(factors).orElse(byTrips);
      if (!isExact && byTrips.relativeError() <= tolerance) {
        return Figure.proved(byTrips);
      }
    }
    Factorization factors = new Factorization(chain, 0, 0, context);
    double[] times = factors.sojournTimes();
    double mean =
        IntStream.range(0, chain.size)
            .mapToDouble(at -> reward.applyAsDouble(at) * times[at])
            .sum();
    double roundings = factors.roundings() + chain.size + 2;
    Quantity eliminated =
        new Quantity(mean, Rounding.below(mean, roundings), Rounding.above(mean, roundings));
    return factors.mayHaveUnderflowed(times) || !Double.isFinite(mean)
        ? Figure.provedOr(byTrips, tolerance, () -> MeanLife.finite(eliminated))
        : Figure.proved(eliminated.width() < byTrips.width() ? eliminated : byTrips);
  }

  private int mostVisited() {
    double shift = VISITING_SHIFT * Arrays.stream(chain.exits).min().orElseThrow();
    double[] times =
        new Factorization(chain, shift, Double.POSITIVE_INFINITY, context).sojournTimes();
    int most = 0;
    for (int state = 1; state < chain.size; state++) {
      most = times[state] * chain.exits[state] > times[most] * chain.exits[most] ? state : most;
    }
    return most;
  }

  /** The time until the first visit to the hub or failure, and then that of all the trips. */
  private Optional<Quantity> byTrips(Factorization factors) {
    double[] atHub = new double[chain.width()];
    atHub[hub] = 1;
    Optional<Quantity> fromHub =
        SojournEnclosure.of(trips, factors, atHub, context)
            .map(it -> it.sum(reward).over(it.sum(state -> rateInto(state, false))))
            .filter(it -> Double.isFinite(it.upper()));
    if (fromHub.isEmpty() || Arrays.equals(chain.initial, atHub)) {
      return fromHub;
    }
    double[] elsewhere = chain.initial.clone();
    elsewhere[hub] = 0;
    Quantity startsAtHub = Quantity.within(chain.initial[hub], 4 * Rounding.UNIT);
    return SojournEnclosure.of(trips, factors, elsewhere, context)
        .map(
            first -> {
              Quantity reachesHub = startsAtHub.plus(first.sum(state -> rateInto(state, true)));
              return first.sum(reward).plus(reachesHub.times(fromHub.orElseThrow()));
            });
  }

  /** The rate from a state into the hub, or else into failure. */
  private double rateInto(int state, boolean isHub) {
    double rate = 0;
    for (int at = chain.rowStart[state]; at < chain.rowStart[state + 1]; at++) {
      if (isHub ? chain.target[at] == hub : chain.target[at] >= chain.size) {
        rate += chain.rates[chain.rateIndex[at]].hi();
      }
    }
    return rate;
  }
}
