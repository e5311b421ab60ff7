package org.relmodel.engine.diagram;

import java.util.List;
import org.relmodel.engine.expr.Expr;
import org.relmodel.engine.expr.ExprVisitor;

/**
 * Applies the operator of an expression to other operands, given in the order of {@link
 * Expr#operands}.
 */
record OperandReplacer(List<Expr> operands) implements ExprVisitor<Expr> {
  @Override
  public Expr constant(Expr.Constant constant) {
    return constant;
  }

  @Override
  public Expr undefined(Expr.Undefined undefined) {
    return undefined;
  }

  @Override
  public Expr variable(Expr.Variable variable) {
    return variable;
  }

  @Override
  public Expr element(Expr.Element element) {
    return new Expr.Element(
        element.array(), element.first(), operands.subList(1, operands.size()), operands.get(0));
  }

  @Override
  public Expr sum(Expr.Sum sum) {
    return new Expr.Sum(operands);
  }

  @Override
  public Expr product(Expr.Product product) {
    return new Expr.Product(operands);
  }

  @Override
  public Expr negation(Expr.Negation negation) {
    return new Expr.Negation(operands.get(0));
  }

  @Override
  public Expr reciprocal(Expr.Reciprocal reciprocal) {
    return new Expr.Reciprocal(operands.get(0));
  }

  @Override
  public Expr call(Expr.Call call) {
    return new Expr.Call(call.function(), operands.get(0));
  }

  @Override
  public Expr not(Expr.Not not) {
    return new Expr.Not(operands.get(0));
  }

  @Override
  public Expr power(Expr.Power power) {
    return new Expr.Power(operands.get(0), operands.get(1));
  }

  @Override
  public Expr binary(Expr.Binary binary) {
    return new Expr.Binary(binary.operation(), operands.get(0), operands.get(1));
  }

  @Override
  public Expr comparison(Expr.Comparison comparison) {
    return new Expr.Comparison(operands.get(0), comparison.relation(), operands.get(1));
  }

  @Override
  public Expr junction(Expr.Junction junction) {
    return new Expr.Junction(junction.connective(), operands);
  }

  @Override
  public Expr variate(Expr.Variate variate) {
    return new Expr.Variate(variate.family(), operands);
  }
}
