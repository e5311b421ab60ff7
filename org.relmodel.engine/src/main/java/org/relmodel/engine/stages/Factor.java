package org.relmodel.engine.stages;

import java.math.BigDecimal;
import java.util.List;
import org.relmodel.engine.expr.Rational;
import org.relmodel.engine.model.Parameter;

/** A parameter in a rate, or one minus it. */
public record Factor(Parameter parameter, boolean isComplement) {
  static Factor of(Parameter parameter) {
    return new Factor(parameter, false);
  }

  static Factor not(Parameter probability) {
    return new Factor(probability, true);
  }

  static Factor of(double value) {
    return of(Parameter.unnamed(Rational.of(BigDecimal.valueOf(value))));
  }

  public Rational value() {
    return isComplement ? Rational.ONE.subtract(parameter.value()) : parameter.value();
  }

  static Rational product(List<Factor> factors) {
    return factors.stream().map(Factor::value).reduce(Rational.ONE, Rational::multiply);
  }
}
