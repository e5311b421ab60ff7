package org.relmodel.engine.solve;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.List;
import org.relmodel.engine.Arcs;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.numerics.Probability;
import org.relmodel.engine.solution.Method;
import org.relmodel.engine.solution.Solution;
import org.relmodel.engine.solution.SolveOptions;

/** What every solver's tests ask of an answer. */
final class Checks {
  private Checks() {}

  static Solution solve(Arcs chain, double time, double tolerance, Method method) {
    SolveOptions options = new SolveOptions(List.of(time), tolerance, method);
    return Solvers.solve(chain.graph(), options, RunContext.standard()).get(0);
  }

  static void assertHolds(Probability answer, BigDecimal exact, double tolerance) {
    assertThat(exact.min(BigDecimal.ONE))
        .isBetween(new BigDecimal(answer.lower()), new BigDecimal(answer.upper()));
    assertThat(answer.relativeError()).isLessThanOrEqualTo(tolerance);
  }

  /** The total meets the tolerance, and it and each cause lie in their intervals. */
  static void assertMatchesMatrixExponential(
      Arcs chain, double time, double tolerance, Method method) {
    Solution solution = solve(chain, time, tolerance, method);
    List<BigDecimal> exact = chain.exact(time);
    try {
      assertHolds(
          solution.unreliability(),
          exact.stream().reduce(BigDecimal.ZERO, BigDecimal::add),
          tolerance);
      for (int cause = 0; cause < exact.size(); cause++) {
        assertHolds(solution.causes().get(cause), exact.get(cause), Double.POSITIVE_INFINITY);
      }
    } catch (AssertionError wrong) {
      throw new AssertionError("%s at time %s: %s".formatted(chain, time, solution), wrong);
    }
  }
}
