package org.relmodel.engine.simulation.network;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import org.relmodel.engine.expr.Expr;

/**
 * The compiled form of a sum. A single cell or constant is compiled as a sum too, so that most
 * expressions are of this one class and the JIT compiler can inline their calls.
 */
final class SumCode implements DoubleSupplier {
  private static final double CANCELLED = 0x1p-50;

  private final double[] cells;
  private final double fixed;
  private final int[] slots;
  private final double[] signs;
  private final DoubleSupplier[] others;
  private final boolean isSingleCell;

  /** {@code compiler} makes the code for a term that is not a constant, a cell, or minus a cell. */
  SumCode(List<Expr> terms, double[] cells, Function<Expr, DoubleSupplier> compiler) {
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
        rest.add(compiler.apply(term));
      }
    }
    fixed = constants;
    slots = plain.stream().mapToInt(it -> ((Expr.Variable) unsigned(it)).slot()).toArray();
    signs = plain.stream().mapToDouble(it -> it instanceof Expr.Negation ? -1 : 1).toArray();
    others = rest.toArray(DoubleSupplier[]::new);
    isSingleCell = terms.size() == 1 && terms.get(0) instanceof Expr.Variable;
  }

  private static Expr unsigned(Expr term) {
    return term instanceof Expr.Negation negation ? negation.operand() : term;
  }

  @Override
  public double getAsDouble() {
    if (isSingleCell) {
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
    // When terms cancel to their last digits, the remainder is only rounding error.
    return Math.abs(sum) < CANCELLED * size && Math.abs(sum) < 1 ? 0 : sum;
  }
}
