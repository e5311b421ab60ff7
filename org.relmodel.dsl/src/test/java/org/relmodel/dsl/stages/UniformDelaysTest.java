package org.relmodel.dsl.stages;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.relmodel.analysis.model.Settings;
import org.relmodel.analysis.query.Solve;
import org.relmodel.analysis.request.SolveRequest;
import org.relmodel.dsl.Models;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.numerics.Probability;
import org.relmodel.engine.solution.Method;

/** Uniform delays about as long as the mission, against quadrature over one module's history. */
class UniformDelaysTest {
  private static final double TIME = 10;
  private static final double UNCOVERED = 0.4;

  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("seeds", 40));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void theIntervalHoldsTheConvolution(int seed) {
    Random random = new Random(new SplittableRandom(seed).nextLong());
    double detect = logUniform(random, 3, 60);
    double error = logUniform(random, 3, 60);
    double propagate = logUniform(random, 0.01, 20);
    double rate = logUniform(random, 1e-5, 1e-2);
    int modules = 2 + random.nextInt(3);
    String text =
        """
        FAULTTYPE t DETECT = UNIFORM(0, %s); ERROR = UNIFORM(0, %s); PROPAGATE = UNIFORM(0, %s);
           COVERAGE = 1 - %s; ENDFAULTTYPE;
        STAGE s MODULES = %s; FAULT t BY %s; ENDSTAGE;
        """
            .formatted(detect, error, propagate, UNCOVERED, modules, rate);
    SolveRequest request =
        new SolveRequest(List.of(Settings.NONE), List.of(TIME), 0.03, Method.AUTO);
    Probability found =
        Models.resultOf(Models.run(Models.parse(text), new Solve(request), RunContext.standard()))
            .get(0)
            .solution()
            .unreliability();

    // A module has escaped by the end if its fault's arrival, error and propagation fit in it.
    DoubleUnaryOperator inTime =
        left -> {
          double most = Math.min(left, propagate);
          return (most - Math.exp(-rate * left) * Math.expm1(rate * most) / rate) / propagate;
        };
    double escaped =
        UNCOVERED
            * midpoints(
                age -> (1 - age / detect) / error * inTime.applyAsDouble(TIME - age),
                Math.min(TIME, Math.min(detect, error)));
    double lostSafely = -Math.expm1(-rate * TIME) - escaped;
    double exact = -Math.expm1(modules * Math.log1p(-escaped)) + Math.pow(lostSafely, modules);

    assertThat(exact).as(text).isBetween(found.lower(), found.upper());
    assertThat(found.relativeError()).as(text).isLessThan(0.3);
  }

  private static double logUniform(Random random, double least, double most) {
    return Math.exp(random.nextDouble(Math.log(least), Math.log(most)));
  }

  /** The integrand is smooth but for two kinks, so this is good to eight digits. */
  private static double midpoints(DoubleUnaryOperator function, double end) {
    int count = 20_000;
    return IntStream.range(0, count)
            .mapToDouble(at -> function.applyAsDouble((at + 0.5) * end / count))
            .sum()
        * end
        / count;
  }
}
