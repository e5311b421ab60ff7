package org.relmodel.engine.simulation.network;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import org.relmodel.engine.expr.Expr;

/**
 * The code for a sum. A lone cell or constant is one too: most expressions are then of this one
 * class, and the compiler can take their calls out.
 */
final class SumCode implements DoubleSupplier {
  private static final double CANCELLED = 0x1p-50;

  private final double[] cells;
  private final double fixed;
  private final int[] slots;
  private final double[] signs;
  private final DoubleSupplier[] others;
  private final boolean isLone;

  /** {@code coder} makes the code for a term that is not a constant, a cell, or minus a cell. */
  SumCode(List<Expr> terms, double[] cells, Function<Expr, DoubleSupplier> coder) {
    this.cells = cells;
    List<Expr> plain = new ArrayList<>();
    List<DoubleSupplier> rest = new ArrayList<>();
    double constants = 0;
    for (Expr term : terms) {
      if (term instanceof Expr.Constant constant) {
        constants += constant.value().doubleValue();
      } else if (unsigned(term) instanceof Expr.Variable) {
        plain.add(term);
      } else {
        rest.add(coder.apply(term));
      }
    }
    fixed = constants;
    slots = plain.stream().mapToInt(it -> ((Expr.Variable) unsigned(it)).slot()).toArray();
    signs = plain.stream().mapToDouble(it -> it instanceof Expr.Negation ? -1 : 1).toArray();
    others = rest.toArray(DoubleSupplier[]::new);
    isLone = terms.size() == 1 && terms.get(0) instanceof Expr.Variable;
  }

  private static Expr unsigned(Expr term) {
    return term instanceof Expr.Negation negation ? negation.operand() : term;
  }

  @Override
  public double getAsDouble() {
    if (isLone) {
      return cells[slots[0]];
    }
    double sum = fixed;
    double size = Math.abs(fixed);
    for (int at = 0; at < slots.length; at++) {
      double term = cells[slots[at]];
      sum += signs[at] * term;
      size += Math.abs(term);
    }
    for (DoubleSupplier other : others) {
      double term = other.getAsDouble();
      sum += term;
      size += Math.abs(term);
    }
    // What is left when terms cancel to their last digits is only their rounding.
    return Math.abs(sum) < CANCELLED * size && Math.abs(sum) < 1 ? 0 : sum;
  }
}
