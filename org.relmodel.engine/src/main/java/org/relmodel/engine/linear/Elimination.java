package org.relmodel.engine.linear;

import java.util.Arrays;
import org.relmodel.engine.LimitException;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.chain.Chain;

/**
 * Gaussian elimination within each strongly connected component of a chain: A = (I - L)(D - U), the
 * states furthest from the start first. As in the method of Grassmann, Taksar and Heyman, a pivot
 * is the sum of the rates that leave its state, so nothing is subtracted and stiffness costs no
 * digits.
 *
 * <p>The factorization may be incomplete: a fill-in entry is dropped, and the pivot reduced to
 * match, if it is below the drop tolerance relative to the rate out of its source. That can lose a
 * rare path, which iteration must then recover. With an infinite drop tolerance there is no fill-in
 * at all.
 */
final class Elimination {

  /** Nothing is dropped while there are at most this many entries for each transition. */
  private static final int FREE_FILL = 2;

  /** The most entries in the factors, however much memory there is. */
  private static final int MAX_ENTRIES = 1 << 30;

  final double[] pivots;

  private final Chain chain;
  private final double[] rates;
  private final double dropTolerance;
  private final long mostEntries;

  /** The entries of row i are those of L up to {@code middle[i]}, then those of U. */
  private final int[] begin;

  private final int[] middle;
  private final int[] end;
  private int[] columns = new int[16];
  private double[] values = new double[16];
  private int count;
  private boolean isExact = true;
  private double bypassRoundings;
  private double leastEntry = Double.POSITIVE_INFINITY;

  Elimination(Chain chain, double shift, double dropTolerance, RunContext context) {
    this.chain = chain;
    this.dropTolerance = dropTolerance;
    mostEntries = Math.min(context.memory() / 64, MAX_ENTRIES);
    rates = chain.ratesOver(1);
    pivots = new double[chain.size];
    Arrays.setAll(pivots, state -> shift + chain.exits[state]);
    int rows = chain.components.isEmpty() ? 0 : chain.size;
    begin = new int[rows];
    middle = new int[rows];
    end = new int[rows];
    Row row = new Row(rows);
    for (Chain.Component component : chain.components) {
      for (int state = component.end() - 1; state >= component.start(); state--) {
        context.checkCancelled();
        row.eliminate(state, component.end(), shift);
      }
    }
  }

  boolean isExact() {
    return isExact;
  }

  /**
   * A bound on the roundings in a time that {@link Factorization#sojournTimes} gives from complete
   * factors. Each bypass changes the rates out of one state by a few roundings, and by the Markov
   * chain tree theorem that changes any time by at most twice as many.
   */
  double roundings() {
    return 2 * bypassRoundings + 8.0 * (count + chain.target.length) + 20.0 * chain.size;
  }

  /** Whether the factors, the rates and the pivots all lie so far within a range. */
  boolean isWithin(double least) {
    boolean isWithin = leastEntry >= least;
    for (double rate : rates) {
      isWithin &= rate == 0 || rate >= least;
    }
    for (double pivot : pivots) {
      isWithin &= pivot <= 1 / least;
    }
    return isWithin;
  }

  /** Replaces a component's part of v by x, where x·A = v. */
  void solveForward(Chain.Component component, double[] vector) {
    for (int state = component.end() - 1; state >= component.start(); state--) {
      vector[state] /= pivots[state];
      scatter(middle[state], end[state], vector, vector[state]);
    }
    for (int state = component.start(); state < component.end(); state++) {
      scatter(begin[state], middle[state], vector, vector[state]);
    }
  }

  /** Replaces a component's part of v by x, where A·x = v. */
  void solveBackward(Chain.Component component, double[] vector) {
    for (int state = component.end() - 1; state >= component.start(); state--) {
      vector[state] += gather(begin[state], middle[state], vector);
    }
    for (int state = component.start(); state < component.end(); state++) {
      vector[state] = (vector[state] + gather(middle[state], end[state], vector)) / pivots[state];
    }
  }

  private void scatter(int from, int to, double[] vector, double amount) {
    for (int at = from; at < to; at++) {
      vector[columns[at]] += amount * values[at];
    }
  }

  private double gather(int from, int to, double[] vector) {
    double sum = 0;
    for (int at = from; at < to; at++) {
      sum += values[at] * vector[columns[at]];
    }
    return sum;
  }

  private void store(int column, double value) {
    if (count == columns.length) {
      if (count > mostEntries) {
        throw new LimitException(
            mostEntries < MAX_ENTRIES ? LimitException.Limit.MEMORY : LimitException.Limit.SIZE,
            "the cycles are too entangled to be factored");
      }
      columns = Arrays.copyOf(columns, count + count / 2);
      values = Arrays.copyOf(values, columns.length);
    }
    leastEntry = Math.min(leastEntry, value);
    columns[count] = column;
    values[count++] = value;
  }

  /** The row being eliminated, spread over dense arrays. */
  private final class Row {
    /** For each finished row, the rate at which it leaves the component, plus the shift. */
    private final double[] escape;

    private final double[] entries;
    private final boolean[] isPresent;
    private final int[] originalIn;

    /** The columns already eliminated, in ascending order, so that the last is next. */
    private final int[] pending;

    private final int[] remaining;
    private int pendingCount;
    private int remainingCount;
    private int state;
    private long transitions;

    /**
     * The rate known so far to leave the state without returning, which is a lower bound on its
     * pivot.
     */
    private double leaving;

    Row(int size) {
      escape = new double[size];

      entries = new double[size];
      isPresent = new boolean[size];
      originalIn = new int[size];
      pending = new int[size];
      remaining = new int[size];
      Arrays.fill(originalIn, -1);
    }

    void eliminate(int row, int componentEnd, double shift) {
      state = row;
      transitions += chain.rowStart[row + 1] - chain.rowStart[row];
      leaving = 0;
      addEscape(shift);
      for (int at = chain.rowStart[row]; at < chain.rowStart[row + 1]; at++) {
        if (chain.target[at] >= componentEnd) {
          addEscape(rates[chain.rateIndex[at]]);
        } else {
          originalIn[chain.target[at]] = row;
          add(chain.target[at], rates[chain.rateIndex[at]]);
        }
      }
      begin[row] = count;
      while (pendingCount > 0) {
        bypass(pending[--pendingCount]);
      }
      middle[row] = count;
      pivots[row] = escape[row];
      leastEntry = escape[row] > 0 ? Math.min(leastEntry, escape[row]) : leastEntry;
      while (remainingCount > 0) {
        int column = remaining[--remainingCount];
        double rate = take(column);
        if (rate > 0) {
          store(column, rate);
          pivots[row] += rate;
        }
      }
      end[row] = count;
    }

    /** Redistributes the rate into an eliminated state over that state's successors. */
    private void bypass(int column) {
      double factor = take(column) / pivots[column];
      if (factor > 0) {
        store(column, factor);
        bypassRoundings += end[column] - middle[column] + 4;
        addEscape(factor * escape[column]);
        for (int at = middle[column]; at < end[column]; at++) {
          add(columns[at], factor * values[at]);
        }
      }
    }

    private void addEscape(double rate) {
      escape[state] += rate;
      leaving += rate;
    }

    private void add(int column, double rate) {
      if (column == state) {
        return;
      }
      entries[column] += rate;
      leaving += column < state ? rate : 0;
      if (isPresent[column]) {
        return;
      }
      isPresent[column] = true;
      if (column < state) {
        remaining[remainingCount++] = column;
        return;
      }
      int at = pendingCount++;
      for (; at > 0 && pending[at - 1] > column; at--) {
        pending[at] = pending[at - 1];
      }
      pending[at] = column;
    }

    /** Clears an entry and gives its value, or 0 if it is dropped. */
    private double take(int column) {
      double rate = entries[column];
      entries[column] = 0;
      isPresent[column] = false;
      if ((count > FREE_FILL * transitions || Double.isInfinite(dropTolerance))
          && originalIn[column] != state
          && rate < dropTolerance * leaving) {
        isExact = false;
        return 0;
      }
      return rate;
    }
  }
}
