package org.relmodel.formats.sure;

import java.math.MathContext;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;
import org.relmodel.analysis.io.Numbers;
import org.relmodel.analysis.model.SweptName;
import org.relmodel.analysis.source.Code;
import org.relmodel.engine.expr.EvaluationException;
import org.relmodel.engine.expr.MathFunction;
import org.relmodel.engine.expr.Rational;
import org.relmodel.engine.model.Span;

/**
 * The range of SURE's variable as it was written; without a step, its count of points is not yet
 * known.
 */
record VariableRange(
    String name,
    Span place,
    Rational first,
    Rational last,
    boolean multiplies,
    Optional<Rational> step) {

  VariableRange withoutStep() {
    return new VariableRange(name, place, first, last, multiplies, Optional.empty());
  }

  /** Throws {@link StatementException} if it has no end, or too many values. */
  SweptName with(Rational points) {
    if (multiplies && (first.signum() <= 0 || last.signum() <= 0)) {
      throw new StatementException(
          Code.VALUE, place, "both ends of a range with TO* must be positive");
    }
    try {
      return new SweptName(
          name,
          place,
          step.isPresent() ? Numbers.steps(first, last, multiplies, step.get()) : spread(points));
    } catch (EvaluationException fault) {
      throw new StatementException(Code.VALUE, place, "this range " + fault.problem());
    }
  }

  private List<Rational> spread(Rational points) {
    long count = points.toWhole().orElse(0);
    if (count < 1 || count > Numbers.MAX_VALUES) {
      throw new EvaluationException(
          "needs a POINTS within 1.." + Numbers.MAX_VALUES + ", not " + points);
    }
    return LongStream.range(0, count)
        .mapToObj(at -> Rational.of(at).divide(Rational.of(Math.max(1, count - 1))))
        .map(
            part ->
                multiplies
                    ? shortened(first.multiply(MathFunction.power(last.divide(first), part)))
                    : first.add(last.subtract(first).multiply(part)))
        .distinct()
        .toList();
  }

  /** To the digits that are shown, so that the value shown is the one that was used. */
  private static Rational shortened(Rational value) {
    return Rational.of(value.toBigDecimal(new MathContext(15)));
  }
}
