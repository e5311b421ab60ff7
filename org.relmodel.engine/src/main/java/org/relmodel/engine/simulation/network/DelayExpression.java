package org.relmodel.engine.simulation.network;

import java.util.List;
import java.util.Optional;
import org.relmodel.engine.distribution.Distribution;
import org.relmodel.engine.distribution.DistributionFamily;
import org.relmodel.engine.expr.Expr;
import org.relmodel.engine.expr.Exprs;
import org.relmodel.engine.model.Span;

/** A delay, which is evaluated or drawn again each time that it is needed. */
public record DelayExpression(Expr length, Span span) {
  public static DelayExpression none(Span span) {
    return new DelayExpression(Exprs.constant(0), span);
  }

  public static DelayExpression forever(Span span) {
    return new DelayExpression(
        new Expr.Variate(DistributionFamily.EXPONENTIAL, List.of(Exprs.constant(0))), span);
  }

  /** Its distribution, if no cell can change that. */
  public Optional<Distribution> distribution() {
    if (length instanceof Expr.Constant fixed) {
      return Optional.of(new Distribution.Fixed(fixed.value().doubleValue()));
    }
    return length instanceof Expr.Variate variate ? variate.fixed() : Optional.empty();
  }
}
