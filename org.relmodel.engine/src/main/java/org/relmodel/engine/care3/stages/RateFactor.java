package org.relmodel.engine.care3.stages;

import java.math.BigDecimal;
import java.util.List;
import org.relmodel.engine.expr.Rational;
import org.relmodel.engine.model.Parameter;

/** A parameter in a rate, or one minus it. */
public record RateFactor(Parameter parameter, boolean isComplement) {
  static RateFactor of(Parameter parameter) {
    return new RateFactor(parameter, false);
  }

  static RateFactor not(Parameter probability) {
    return new RateFactor(probability, true);
  }

  static RateFactor of(double value) {
    return of(Parameter.unnamed(Rational.of(BigDecimal.valueOf(value))));
  }

  public Rational value() {
    return isComplement ? Rational.ONE.subtract(parameter.value()) : parameter.value();
  }

  static Rational product(List<RateFactor> factors) {
    return factors.stream().map(RateFactor::value).reduce(Rational.ONE, Rational::multiply);
  }
}
