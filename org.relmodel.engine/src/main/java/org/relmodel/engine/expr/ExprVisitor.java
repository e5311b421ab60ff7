package org.relmodel.engine.expr;

/**
 * An operation with a case for each kind of {@link Expr}. No case has a default, so an operation
 * that forgets a kind does not compile.
 */
public interface ExprVisitor<R> {
  R constant(Expr.Constant constant);

  R undefined(Expr.Undefined undefined);

  R variable(Expr.Variable variable);

  R element(Expr.Element element);

  R sum(Expr.Sum sum);

  R product(Expr.Product product);

  R negation(Expr.Negation negation);

  R reciprocal(Expr.Reciprocal reciprocal);

  R call(Expr.Call call);

  R not(Expr.Not not);

  R power(Expr.Power power);

  R binary(Expr.Binary binary);

  R comparison(Expr.Comparison comparison);

  R junction(Expr.Junction junction);

  R variate(Expr.Variate variate);
}
