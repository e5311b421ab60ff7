package org.relmodel.engine.simulation.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.relmodel.engine.distribution.RandomStream;
import org.relmodel.engine.expr.Expr;
import org.relmodel.engine.expr.Exprs;
import org.relmodel.engine.expr.Interval;
import org.relmodel.engine.expr.MathFunction;
import org.relmodel.engine.expr.Operation;
import org.relmodel.engine.expr.Relation;

class FloatingPointCodeTest {
  private static final int CELLS = 4;

  private final Random random = new Random(9);

  /** Tenths and thirds are what floating point gets wrong, and small cells make many ties. */
  private Expr any(int depth) {
    if (depth == 0) {
      return random.nextBoolean()
          ? new Expr.Variable(random.nextInt(CELLS), new Interval(-3, 3))
          : Exprs.product(
              List.of(
                  Exprs.constant(random.nextInt(12)),
                  Exprs.reciprocal(Exprs.constant(List.of(1, 3, 10).get(random.nextInt(3))))));
    }
    Expr left = any(depth - 1);
    Expr right = any(random.nextInt(depth));
    return switch (random.nextInt(6)) {
      case 0 -> new Expr.Sum(List.of(left, right));
      case 1 -> new Expr.Sum(List.of(left, new Expr.Negation(right)));
      case 2 -> new Expr.Product(List.of(left, right));
      case 3 -> new Expr.Binary(Operation.MAX, left, right);
      case 4 -> new Expr.Call(MathFunction.ABS, left);
      default ->
          new Expr.Comparison(
              left,
              List.of(Relation.values()).get(random.nextInt(Relation.values().length)),
              right);
    };
  }

  @Test
  void agreesWithExactArithmetic() {
    for (int trial = 0; trial < 20_000; trial++) {
      long[] state = random.longs(CELLS, -3, 4).toArray();
      Expr expr = any(3);
      FloatingPointCode arithmetic =
          new FloatingPointCode(
              Arrays.stream(state).asDoubleStream().toArray(), new RandomStream(0));

      assertThat(arithmetic.number(expr).getAsDouble())
          .as(() -> expr + " in " + Arrays.toString(state))
          .isCloseTo(expr.evaluate(state).doubleValue(), within(1e-10));
    }
  }
}
