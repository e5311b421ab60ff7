package org.relmodel.engine.simulation.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.relmodel.engine.distribution.DistributionFamily;
import org.relmodel.engine.distribution.RandomStream;
import org.relmodel.engine.expr.EvaluationException;
import org.relmodel.engine.expr.Expr;
import org.relmodel.engine.expr.Interval;
import org.relmodel.engine.expr.MathFunction;
import org.relmodel.engine.expr.Operation;
import org.relmodel.engine.expr.Rational;
import org.relmodel.engine.expr.Relation;

/** The floating-point evaluator of networks against the exact one, on random expressions. */
class FloatingPointCodeTest {
  private static final int CELLS = 4;
  private static final int KINDS = 12;

  /** Numbers that are closer than this to a tie, but not at it, may be taken for one. */
  private static final double MARGIN = 1e-4;

  private final Random random = new Random(9);
  private long[] state = new long[CELLS];

  private static Stream<Class<?>> records(Class<?> type) {
    return type.isSealed()
        ? Arrays.stream(type.getPermittedSubclasses()).flatMap(FloatingPointCodeTest::records)
        : Stream.of(type);
  }

  /** The class of an expression, and any constant that says what it does. */
  private static Stream<Object> features(Expr expr) {
    if (expr instanceof Expr.Call call) {
      return Stream.of(expr.getClass(), call.function());
    } else if (expr instanceof Expr.Binary binary) {
      return Stream.of(expr.getClass(), binary.operation());
    } else if (expr instanceof Expr.Comparison comparison) {
      return Stream.of(expr.getClass(), comparison.relation());
    } else if (expr instanceof Expr.Junction junction) {
      return Stream.of(expr.getClass(), junction.connective());
    }
    return Stream.of(expr.getClass());
  }

  private <T> T oneOf(T[] choices) {
    return choices[random.nextInt(choices.length)];
  }

  /** Tenths and thirds are what floating point gets wrong, and small cells make many ties. */
  private Expr leaf() {
    if (random.nextInt(50) == 0) {
      return new Expr.Undefined("no value");
    }
    return random.nextBoolean()
        ? new Expr.Variable(random.nextInt(CELLS), new Interval(-3, 3))
        : new Expr.Constant(
            Rational.of(random.nextInt(12)).divide(Rational.of(oneOf(new Long[] {1L, 3L, 10L}))));
  }

  /** Built without folding, so that every operation is left to the evaluators. */
  private Expr any(int depth) {
    if (depth == 0) {
      return leaf();
    }
    Expr left = operand(depth - 1);
    Expr right = operand(random.nextInt(depth));
    return switch (random.nextInt(KINDS)) {
      case 0 -> new Expr.Sum(List.of(left, right, leaf()));
      case 1 -> new Expr.Sum(List.of(left, new Expr.Negation(right)));
      case 2 ->
          new Expr.Product(
              List.of(left, random.nextBoolean() ? right : new Expr.Reciprocal(right)));
      case 3 -> random.nextBoolean() ? new Expr.Negation(left) : new Expr.Reciprocal(left);
      case 4 -> new Expr.Binary(oneOf(Operation.values()), left, right);
      case 5 -> new Expr.Call(oneOf(MathFunction.values()), left);
      case 6 -> new Expr.Power(left, right);
      case 7 -> new Expr.Element("A", -1, List.of(leaf(), right, leaf(), leaf()), left);
      case 8 -> new Expr.Junction(oneOf(Expr.Connective.values()), List.of(left, right, leaf()));
      case 9 -> new Expr.Not(left);
      default -> new Expr.Comparison(left, oneOf(Relation.values()), right);
    };
  }

  /**
   * An operand has no value, is whole, or is clearly neither whole nor a multiple of a right angle,
   * and it is of moderate size. The evaluators differ by design on the rest: one keeps SQRT(2)**2
   * apart from 2, and one does not.
   */
  private Expr operand(int depth) {
    Expr expr = any(depth);
    boolean isClear =
        exactValue(expr)
            .map(
                value -> {
                  double near = value.doubleValue();
                  return Math.abs(near) < 100
                      && (value.toWhole().isPresent()
                          || (isClearlyNotWhole(near) && isClearlyNotWhole(2 * near / Math.PI)));
                })
            .orElseGet(() -> random.nextInt(4) == 0);
    return isClear ? expr : leaf();
  }

  private static boolean isClearlyNotWhole(double value) {
    return Math.abs(value - Math.rint(value)) > MARGIN;
  }

  private Optional<Rational> exactValue(Expr expr) {
    try {
      return Optional.of(expr.evaluate(state));
    } catch (EvaluationException none) {
      return Optional.empty();
    }
  }

  private FloatingPointCode code(RandomStream stream) {
    return new FloatingPointCode(Arrays.stream(state).asDoubleStream().toArray(), stream);
  }

  @Test
  void agreesWithExactArithmeticOnEveryKindOfExpression() {
    Set<Object> compared = new HashSet<>();
    for (int trial = 0; trial < 20_000; trial++) {
      state = random.longs(CELLS, -3, 4).toArray();
      Expr expr = any(random.nextInt(4));
      FloatingPointCode code = code(new RandomStream(0));
      Supplier<String> description = () -> expr + " in " + Arrays.toString(state);
      Optional<Rational> exact = exactValue(expr);

      if (exact.isPresent()) {
        double value = exact.get().doubleValue();
        assertThat(code.number(expr).getAsDouble())
            .as(description)
            .isCloseTo(value, within(1e-10 * Math.abs(value)));
        assertThat(code.condition(expr).getAsBoolean())
            .as(description)
            .isEqualTo(exact.get().signum() != 0);
      } else {
        assertThat(catchThrowable(code.number(expr)::getAsDouble))
            .as(description)
            .isInstanceOf(EvaluationException.class);
      }

      if (exact.isPresent() || expr instanceof Expr.Undefined) {
        features(expr).forEach(compared::add);
      }
    }

    assertThat(compared)
        .containsAll(records(Expr.class).filter(it -> it != Expr.Variate.class).toList())
        .containsAll(List.of(MathFunction.values()))
        .containsAll(List.of(Operation.values()))
        .containsAll(List.of(Relation.values()))
        .containsAll(List.of(Expr.Connective.values()));
  }

  /** A variate has no exact value, but it has the distribution that exact parameters give. */
  @ParameterizedTest
  @EnumSource(DistributionFamily.class)
  void aVariateIsDrawnFromTheDistributionOfItsExactParameters(DistributionFamily family) {
    int drawn = 0;
    for (int trial = 0; trial < 200; trial++) {
      state = random.longs(CELLS, -1, 4).toArray();
      Expr.Variate variate =
          new Expr.Variate(
              family, Stream.generate(this::leaf).limit(family.parameters().size()).toList());
      Throwable refusal = catchThrowable(() -> variate.distribution(state));
      FloatingPointCode code = code(new RandomStream(trial));

      if (refusal == null) {
        assertThat(code.number(variate).getAsDouble())
            .as("%s", variate)
            .isEqualTo(variate.distribution(state).draw(new RandomStream(trial)));
        drawn++;
      } else {
        assertThatThrownBy(() -> code.number(variate).getAsDouble())
            .isInstanceOf(EvaluationException.class)
            .hasMessage(refusal.getMessage());
      }
    }
    assertThat(drawn).isGreaterThan(20);
  }
}
