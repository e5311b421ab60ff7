package org.relmodel.engine;

import static org.relmodel.engine.Rules.is;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.relmodel.engine.explore.StateGraph;
import org.relmodel.engine.expr.Expr;
import org.relmodel.engine.model.RuleModel;
import org.relmodel.engine.model.Timing;
import org.relmodel.engine.numerics.Probability;
import org.relmodel.engine.solution.Solution;

/** A chain given arc by arc, as a rule model and as a high-precision matrix exponential. */
public final class Arcs {
  private static final MathContext DIGITS = new MathContext(110);

  private static final int VANISHED_DIGITS = 400;

  private record Arc(int from, int to, BigDecimal rate) {}

  private final int live;
  private final int causes;
  private final List<Arc> arcs = new ArrayList<>();

  /** State 0 is the start. The live states are followed by one death state for each cause. */
  public Arcs(int live, int causes) {
    this.live = live;
    this.causes = causes;
  }

  /** A chain whose rates are spread evenly, in their logarithm, between two powers of ten. */
  public static Arcs random(Random random, int live, double slowest, double fastest) {
    Arcs chain = new Arcs(live, 2);
    for (int from = 0; from < live; from++) {
      chain.add(from, from + 1, Math.pow(10, random.nextDouble(slowest, fastest)));
      for (int more = random.nextInt(3); more > 0; more--) {
        chain.add(
            from, random.nextInt(live + 2), Math.pow(10, random.nextDouble(slowest, fastest)));
      }
    }
    return chain;
  }

  public Arcs add(int from, int to, double rate) {
    arcs.add(new Arc(from, to, BigDecimal.valueOf(rate)));
    return this;
  }

  public RuleModel model() {
    return model(1);
  }

  /** The model in which every rate is that of a Weibull hazard of one shape. */
  public RuleModel model(double shape) {
    Rules rules = new Rules();
    Expr.Variable state = rules.slot("S", live + causes - 1L);
    arcs.forEach(
        arc -> rules.move(state, arc.from(), arc.to(), timing(arc.rate().doubleValue(), shape)));
    IntStream.range(0, causes)
        .forEach(at -> rules.death("cause " + at, is(state, (long) live + at)));
    return rules.model(true);
  }

  private static Timing timing(double rate, double shape) {
    return shape == 1 ? Rules.exponential(rate) : Rules.weibull(rate, shape);
  }

  public StateGraph graph() {
    return Runs.graph(model());
  }

  /** What a solution of this chain gives for one of its causes, which count from 0. */
  public Probability cause(Solution solution, int cause) {
    return Checks.cause(solution, model().causes(), "cause " + cause);
  }

  /** The probability of each cause, by Taylor's series and squaring, to some 80 decimal places. */
  public List<BigDecimal> exact(double time) {
    int size = live + causes;
    double norm = 2 * time * arcs.stream().mapToDouble(arc -> arc.rate().doubleValue()).sum();
    int squarings = Math.max(0, Math.getExponent(norm) + 12);
    BigDecimal step = new BigDecimal(Math.scalb(time, -squarings));
    BigDecimal[][] generator = diagonal(size, BigDecimal.ZERO);
    for (Arc arc : arcs) {
      BigDecimal[] row = generator[arc.from()];
      row[arc.to()] = row[arc.to()].add(arc.rate().multiply(step));
      row[arc.from()] = row[arc.from()].subtract(arc.rate().multiply(step));
    }
    BigDecimal[][] power = diagonal(size, BigDecimal.ONE);
    for (int order = 24; order > 0; order--) {
      power = product(generator, power);
      for (int row = 0; row < size; row++) {
        for (int column = 0; column < size; column++) {
          power[row][column] = power[row][column].divide(BigDecimal.valueOf(order), DIGITS);
        }
        power[row][row] = power[row][row].add(BigDecimal.ONE);
      }
    }
    for (int done = 0; done < squarings; done++) {
      power = product(power, power);
    }
    return Arrays.stream(power[0], live, size).map(it -> it.round(new MathContext(30))).toList();
  }

  /** The mean time to failure, by Gauss-Jordan elimination in 110 digits. Every state must fail. */
  public BigDecimal exactMeanLife() {
    BigDecimal[][] system = diagonal(live + 1, BigDecimal.ZERO);
    for (Arc arc : arcs) {
      BigDecimal[] row = system[arc.from()];
      row[live] = BigDecimal.ONE;
      row[arc.from()] = row[arc.from()].add(arc.rate());
      if (arc.to() < live) {
        row[arc.to()] = row[arc.to()].subtract(arc.rate());
      }
    }
    for (int pivot = live - 1; pivot > 0; pivot--) {
      for (int row = 0; row < pivot; row++) {
        BigDecimal factor = system[row][pivot].divide(system[pivot][pivot], DIGITS);
        for (int column = 0; column <= live && factor.signum() != 0; column++) {
          system[row][column] =
              system[row][column]
                  .subtract(factor.multiply(system[pivot][column]), DIGITS)
                  .stripTrailingZeros();
        }
        system[row][pivot] = BigDecimal.ZERO;
      }
    }
    return system[0][live].divide(system[0][0], DIGITS);
  }

  private static BigDecimal[][] diagonal(int size, BigDecimal entry) {
    BigDecimal[][] matrix = new BigDecimal[size][size];
    for (int row = 0; row < size; row++) {
      Arrays.fill(matrix[row], BigDecimal.ZERO);
      matrix[row][row] = entry;
    }
    return matrix;
  }

  private static BigDecimal[][] product(BigDecimal[][] left, BigDecimal[][] right) {
    BigDecimal[][] product = diagonal(left.length, BigDecimal.ZERO);
    for (int row = 0; row < left.length; row++) {
      for (int middle = 0; middle < left.length; middle++) {
        for (int column = 0; left[row][middle].signum() != 0 && column < left.length; column++) {
          BigDecimal term = left[row][middle].multiply(right[middle][column]);
          // Adding is exact, and would spell out every zero before a term that has decayed.
          if (term.scale() - term.precision() < VANISHED_DIGITS) {
            product[row][column] = product[row][column].add(term).round(DIGITS);
          }
        }
      }
    }
    return product;
  }

  @Override
  public String toString() {
    return arcs.toString();
  }
}
