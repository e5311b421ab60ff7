package org.relmodel.engine.bytecode;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.relmodel.engine.expr.EvaluationException;
import org.relmodel.engine.expr.Expr;
import org.relmodel.engine.expr.Expr.Connective;
import org.relmodel.engine.expr.Exprs;
import org.relmodel.engine.expr.Interval;
import org.relmodel.engine.expr.Rational;
import org.relmodel.engine.expr.Relation;
import org.relmodel.engine.model.Slot;

class BytecodeTest {
  private static final Interval SMALL = new Interval(-3, 3);
  private static final List<Expr> VARIABLES =
      List.of(
          new Expr.Variable(0, SMALL),
          new Expr.Variable(1, SMALL),
          new Expr.Variable(2, Slot.WIDEST));

  private final Random random = new Random(17);

  private Expr number(int depth) {
    Supplier<List<Expr>> parts =
        () -> Stream.generate(() -> number(depth - 1)).limit(random.nextInt(2, 4)).toList();
    return switch (random.nextInt(depth == 0 ? 4 : 10)) {
      case 0 -> Exprs.constant(random.nextInt(-4, 5));
      case 1 ->
          new Expr.Constant(
              Rational.of(random.nextInt(-4, 5)).divide(Rational.of(random.nextInt(1, 4))));
      case 2, 3 -> VARIABLES.get(random.nextInt(5) % 3);
      case 4, 5 -> Exprs.sum(parts.get());
      case 6 -> Exprs.product(parts.get());
      case 7 -> Exprs.negation(number(depth - 1));
      case 8 ->
          new Expr.Element(
              "A", -2, List.of(number(0), number(0), number(0), number(0)), number(depth - 1));
      default -> new Expr.Reciprocal(number(depth - 1));
    };
  }

  private Expr condition(int depth) {
    return switch (depth == 0 ? 0 : random.nextInt(4)) {
      case 0 ->
          Exprs.comparison(number(2), List.of(Relation.values()).get(random.nextInt(6)), number(2));
      case 1 -> Exprs.not(condition(depth - 1));
      default ->
          Exprs.junction(
              random.nextBoolean() ? Connective.AND : Connective.OR,
              Stream.generate(() -> condition(depth - 1)).limit(3).toList());
    };
  }

  private static String outcome(CompiledExpr code, long[] state) {
    try {
      return Long.toString(code.evaluate(state));
    } catch (EvaluationException fault) {
      return fault.problem();
    }
  }

  @Test
  void agreesWithTheExactDefinitionInValuesAndInFaults() {
    for (int trial = 0; trial < 800; trial++) {
      Expr expr = trial % 3 == 0 ? number(3) : condition(trial % 5);
      CompiledExpr code = Bytecode.compile(expr);
      for (int sample = 0; sample < 20; sample++) {
        long[] state = {
          random.nextInt(-3, 4), random.nextInt(-3, 4), random.nextLong() >> random.nextInt(2, 64)
        };

        assertThat(outcome(code, state))
            .as("%s in %s", expr, Arrays.toString(state))
            .isEqualTo(outcome(it -> CompiledExpr.exactly(expr, it), state));
      }
    }
  }

  @Test
  void compilesTenThousandTerms() {
    Expr value = new Expr.Variable(0, new Interval(0, 1L << 40));
    List<Expr> multiples =
        LongStream.rangeClosed(1, 10_000)
            .mapToObj(it -> Exprs.product(List.of(value, Exprs.constant(it))))
            .toList();
    Expr isOneOfThem =
        Exprs.junction(
            Connective.OR,
            multiples.stream()
                .map(it -> Exprs.comparison(it, Relation.EQUAL, Exprs.constant(10_000L << 33)))
                .toList());

    assertThat(
            Bytecode.compile(new Expr.Sum(Collections.nCopies(10_000, value)))
                .evaluate(new long[] {1L << 33}))
        .isEqualTo(10_000L << 33);
    assertThat(Bytecode.compile(isOneOfThem).evaluate(new long[] {1L << 33})).isOne();
    assertThat(Bytecode.compile(isOneOfThem).evaluate(new long[] {(1L << 33) + 1})).isZero();
  }
}
