package org.relmodel.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.relmodel.engine.model.Cause;
import org.relmodel.engine.numerics.Probability;
import org.relmodel.engine.numerics.Quantity;
import org.relmodel.engine.solution.Figure;
import org.relmodel.engine.solution.Guarantee;
import org.relmodel.engine.solution.Method;
import org.relmodel.engine.solution.Solution;
import org.relmodel.engine.solution.SolveOptions;
import org.relmodel.engine.solve.Solvers;

/**
 * What tests ask of an answer: its interval holds the true value, and is narrow beside that value.
 */
public final class Checks {
  /** The relative error of a closed form that is evaluated in doubles. */
  private static final double CLOSED_FORM_ERROR = 1e-14;

  private Checks() {}

  public static Solution solve(Arcs chain, double time, double tolerance, Method method) {
    SolveOptions options = new SolveOptions(List.of(time), tolerance, method);
    return Solvers.solve(chain.graph(), options, RunContext.standard()).get(0);
  }

  /** The probability of the cause with a label, in a solution that has these causes. */
  public static Probability cause(Solution solution, List<Cause> causes, String label) {
    return solution.causes().get(causes.stream().map(Cause::label).toList().indexOf(label));
  }

  /** The probability of the one cause of a kind. */
  public static Probability cause(Solution solution, List<Cause> causes, Cause.Kind kind) {
    List<Cause.Kind> kinds = causes.stream().map(Cause::kind).toList();
    assertThat(kinds).containsOnlyOnce(kind);
    return solution.causes().get(kinds.indexOf(kind));
  }

  /** The probability that a hazard with this sum has struck: 1 - exp(-exposure). */
  public static double failed(double exposure) {
    return -Math.expm1(-exposure);
  }

  /**
   * The probability of at least so many among independent events that each have one probability.
   */
  public static double binomialTail(int least, int trials, double each) {
    double sum = 0;
    double ways = 1;
    for (int count = 0; count <= trials; count++) {
      sum += count < least ? 0 : ways * Math.pow(each, count) * Math.pow(1 - each, trials - count);
      ways = ways * (trials - count) / (count + 1);
    }
    return sum;
  }

  public static void assertHolds(Probability answer, BigDecimal exact, double tolerance) {
    assertThat(exact.min(BigDecimal.ONE))
        .isBetween(new BigDecimal(answer.lower()), new BigDecimal(answer.upper()));
    assertThat(answer.relativeError())
        .as("relative error of %s", answer)
        .isLessThanOrEqualTo(tolerance);
  }

  public static void assertHolds(Probability answer, double closedForm, double tolerance) {
    assertHolds(Quantity.of(answer), closedForm, tolerance);
  }

  /**
   * The closed form lies in the interval, and neither end is further from the value than the
   * tolerance.
   */
  public static void assertHolds(Quantity answer, double closedForm, double tolerance) {
    double slack = CLOSED_FORM_ERROR * Math.abs(closedForm);
    assertThat(closedForm)
        .as("%s", answer)
        .isBetween(answer.lower() - slack, answer.upper() + slack);
    assertThat(Math.max(answer.upper() - answer.value(), answer.value() - answer.lower()))
        .as("error of %s", answer)
        .isLessThanOrEqualTo(tolerance * Math.abs(closedForm));
  }

  /** The figure is proved, and holds as a quantity does. */
  public static void assertHolds(Figure answer, double closedForm, double tolerance) {
    assertHolds(answer.quantity(), closedForm, tolerance);
    assertThat(answer.guarantee()).isEqualTo(Guarantee.BOUND);
  }

  /**
   * The total and each cause have room for those of a solution whose intervals are far narrower.
   */
  public static void assertEncloses(Solution found, Solution exact, String description) {
    assertOverlaps(found.unreliability(), exact.unreliability(), description);
    for (int cause = 0; cause < exact.causes().size(); cause++) {
      assertOverlaps(found.causes().get(cause), exact.causes().get(cause), description);
    }
  }

  public static void assertOverlaps(Probability found, Probability exact, String description) {
    assertThat(found.lower() <= exact.upper() && exact.lower() <= found.upper())
        .as("%s: %s for %s", description, found, exact)
        .isTrue();
  }

  public static void assertClose(double found, double expected, double relativeError) {
    assertThat(found).isCloseTo(expected, within(relativeError * Math.abs(expected)));
  }

  /** Some work stops when its context is cancelled. */
  public static void assertCancels(Consumer<RunContext> work) {
    assertThatThrownBy(() -> work.accept(Runs.cancelled()))
        .isInstanceOf(CancellationException.class);
  }

  public static void assertRefuses(LimitException.Limit limit, ThrowingCallable work) {
    assertThatThrownBy(work)
        .isInstanceOfSatisfying(
            LimitException.class, it -> assertThat(it.limit()).isEqualTo(limit));
  }

  /**
   * The absolute error that a cause may have. Two methods resolve it only beside the total, and
   * stepping gives the causes only two more runs once the total has settled.
   */
  public static double allowedError(Probability cause, Solution solution, double tolerance) {
    return switch (solution.method()) {
      case KRYLOV, ACCELERATED -> tolerance * solution.unreliability().value();
      case STEPPING -> 1e-2 * cause.value();
      default -> tolerance * cause.value();
    };
  }

  /** The total and each cause lie in their intervals, and those are as narrow as promised. */
  public static void assertMatchesMatrixExponential(
      Arcs chain, double time, double tolerance, Method method) {
    Solution solution = solve(chain, time, tolerance, method);
    List<BigDecimal> exact = chain.exact(time);
    try {
      assertHolds(
          solution.unreliability(),
          exact.stream().reduce(BigDecimal.ZERO, BigDecimal::add),
          tolerance);
      for (int cause = 0; cause < exact.size(); cause++) {
        Probability found = chain.cause(solution, cause);
        assertHolds(found, exact.get(cause), Double.POSITIVE_INFINITY);
        assertThat(found.error()).isLessThanOrEqualTo(allowedError(found, solution, tolerance));
      }
    } catch (AssertionError wrong) {
      throw new AssertionError("%s at time %s: %s".formatted(chain, time, solution), wrong);
    }
  }
}
