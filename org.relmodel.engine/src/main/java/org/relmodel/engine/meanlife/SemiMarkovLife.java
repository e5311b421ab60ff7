package org.relmodel.engine.meanlife;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.relmodel.engine.LimitException;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.chain.Chain;
import org.relmodel.engine.chain.StateNumbering;
import org.relmodel.engine.numerics.Quantity;
import org.relmodel.engine.numerics.Rounding;
import org.relmodel.engine.semimarkov.HoldingTime;

/**
 * The mean time to failure of a graph whose recoveries are known only by their moments. The mean
 * life from a state is its mean holding time plus the weighted mean lives from its successors,
 * which gives one linear system. {@link HoldingTime} bounds its coefficients over all distributions
 * with those moments.
 *
 * <p>The system is solved in interval arithmetic by the elimination of Grassmann, Taksar and
 * Heyman, rounded outward. No probability is subtracted from 1, so the interval holds for every
 * distribution and stays narrow however stiff the model is. The value is that for gamma
 * distributions.
 */
final class SemiMarkovLife {
  /** About ten seconds of work, and a few hundred megabytes. */
  private static final long MAX_PRODUCTS = 100_000_000;

  private static final Quantity ZERO = Quantity.exactly(0);

  /**
   * The equation of a state: its mean life is the time plus the sum of each weight times the mean
   * life from that state.
   *
   * @param escape the probability of leaving the strongly connected component; the life after that
   *     is included in the time
   */
  private record Row(Quantity time, Quantity escape, Map<Integer, Quantity> weights) {}

  private final StateNumbering numbering;
  private final RunContext context;
  private final Quantity[] lives;
  private long products;
  private boolean mayNeverFail;

  private SemiMarkovLife(StateNumbering numbering, RunContext context) {
    this.numbering = numbering;
    this.context = context;
    lives = new Quantity[numbering.safe + 1];
    Arrays.fill(lives, ZERO);
  }

  /** The mean time to failure; infinite if a state that never fails is reachable. */
  static Quantity of(StateNumbering numbering, RunContext context) {
    return new SemiMarkovLife(numbering, context).solve();
  }

  private Quantity solve() {
    List<Chain.Component> cycles = numbering.components;
    int next = cycles.size() - 1;
    for (int end = numbering.order.length; end > 0 && !mayNeverFail; ) {
      int start = next >= 0 && cycles.get(next).end() == end ? cycles.get(next--).start() : end - 1;
      solveComponent(start, end);
      end = start;
    }
    double[] initial = numbering.initial();
    if (mayNeverFail || initial[numbering.safe] > 0) {
      return Quantity.exactly(Double.POSITIVE_INFINITY);
    }
    Quantity mean = ZERO;
    for (int state = 0; state < numbering.order.length; state++) {
      if (initial[state] > 0) {
        mean = mean.plus(Quantity.within(initial[state], 4 * Rounding.UNIT).times(lives[state]));
      }
    }
    return MeanLife.finite(mean);
  }

  private void solveComponent(int start, int end) {
    Map<Integer, Row> rows = new HashMap<>();
    for (int state = end - 1; state >= start; state--) {
      context.checkCancelled();
      rows.put(state, eliminate(state, rows));
    }
    for (int state = start; state < end; state++) {
      Row row = requireNonNull(rows.get(state));
      Quantity life = row.time;
      for (Map.Entry<Integer, Quantity> weight : row.weights.entrySet()) {
        life = life.plus(weight.getValue().times(lives[weight.getKey()]));
      }
      lives[state] = life;
    }
  }

  /** The row of a state in terms of the earlier states of its component alone. */
  private Row eliminate(int state, Map<Integer, Row> later) {
    HoldingTime holding = new HoldingTime(numbering.graph, numbering.order[state]);
    NavigableMap<Integer, Quantity> weights = new TreeMap<>();
    holding.forEachExit(
        (exit, transition) -> {
          // No competing exit can interrupt a recovery that takes no time.
          if (exit.value() > 0 || holding.meanTime().upper() > 0) {
            weights.merge(
                numbering.destination(transition),
                new Quantity(exit.value(), exit.lower(), exit.upper()),
                Quantity::plus);
          }
        });
    mayNeverFail |= weights.containsKey(numbering.safe);
    Quantity time = holding.meanTime();
    Quantity escape = ZERO;
    while (!weights.isEmpty() && weights.lastKey() > state) {
      Map.Entry<Integer, Quantity> last = weights.pollLastEntry();
      Quantity weight = last.getValue();
      Row target = later.get(last.getKey());
      if (target == null) {
        time = time.plus(weight.times(lives[last.getKey()]));
        escape = escape.plus(weight);
      } else {
        time = time.plus(weight.times(target.time));
        escape = escape.plus(weight.times(target.escape));
        target.weights.forEach(
            (to, onward) -> weights.merge(to, weight.times(onward), Quantity::plus));
        countWork(target.weights.size());
      }
    }
    weights.remove(state);
    return normalized(time, escape, weights);
  }

  /**
   * Divides a row by the total weight of its exits, which removes the self loop without a
   * subtraction.
   */
  private static Row normalized(Quantity time, Quantity escape, Map<Integer, Quantity> weights) {
    Quantity total = weights.values().stream().reduce(escape, Quantity::plus);
    weights.replaceAll((to, weight) -> share(weight, total));
    return new Row(time.over(total), share(escape, total), weights);
  }

  /**
   * Bounds one term of a sum divided by that sum. The ratio is least where the other terms are
   * greatest.
   */
  private static Quantity share(Quantity term, Quantity total) {
    double othersUpper = Math.nextUp(total.upper() - term.upper());
    double othersLower = Math.max(0, Math.nextDown(total.lower() - term.lower()));
    return term.upper() == 0
        ? ZERO
        : new Quantity(
            term.value() / total.value(),
            Rounding.below(term.lower() / (term.lower() + othersUpper), 2),
            Math.min(1, Rounding.above(term.upper() / (term.upper() + othersLower), 2)));
  }

  private void countWork(int count) {
    products += count;
    if (products > MAX_PRODUCTS) {
      throw new LimitException(
          LimitException.Limit.WORK, "the cycles are too entangled for the mean life to be found");
    }
  }
}
