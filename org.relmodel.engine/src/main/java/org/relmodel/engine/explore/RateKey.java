package org.relmodel.engine.explore;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.relmodel.engine.expr.Expr;
import org.relmodel.engine.expr.Exprs;
import org.relmodel.engine.expr.Interval;
import org.relmodel.engine.expr.IntervalAnalysis;
import org.relmodel.engine.model.Timing;

/**
 * Encodes in one integer everything that a rule's timing reads from a state. Transitions with the
 * same rule and key share one exactly computed rate, and a model has few keys: {@code (N-A-B)*L}
 * has one for each value of {@code A+B}.
 */
final class RateKey {
  private RateKey() {}

  /** The key as an expression. Empty if what the timing reads does not fit in 63 bits. */
  static Optional<Expr> of(Timing timing) {
    Set<Expr> parts = new LinkedHashSet<>();
    timing.parameters().forEach(parameter -> collectParts(parameter, parts));
    List<Expr> digits = new ArrayList<>();
    long radix = 1;
    for (Expr part : parts) {
      Optional<Interval> range = IntervalAnalysis.of(part);
      long spread = range.map(it -> it.high() - it.low()).orElse(-1L);
      if (spread < 0 || spread >= Long.MAX_VALUE / radix) {
        return Optional.empty();
      }
      Expr digit = Exprs.sum(List.of(part, Exprs.constant(-range.orElseThrow().low())));
      digits.add(Exprs.product(List.of(digit, Exprs.constant(radix))));
      radix *= spread + 1;
    }
    return Optional.of(Exprs.sum(digits));
  }

  private static void collectParts(Expr expr, Set<Expr> parts) {
    if (isSignedVariable(expr)) {
      parts.add(expr);
    } else if (expr instanceof Expr.Sum) {
      Map<Boolean, List<Expr>> terms =
          expr.operands().stream().collect(Collectors.partitioningBy(RateKey::isSignedVariable));
      List<Expr> variables = requireNonNull(terms.get(true));
      if (!variables.isEmpty()) {
        parts.add(Exprs.sum(variables));
      }
      requireNonNull(terms.get(false)).forEach(term -> collectParts(term, parts));
    } else {
      expr.operands().forEach(operand -> collectParts(operand, parts));
    }
  }

  /** Whether this is a state variable or its negative, which no constant of a sweep can change. */
  private static boolean isSignedVariable(Expr expr) {
    return expr instanceof Expr.Variable
        || (expr instanceof Expr.Negation negation && isSignedVariable(negation.operand()))
        || (expr instanceof Expr.Element element
            && element.elements().stream().allMatch(Expr.Variable.class::isInstance));
  }
}
