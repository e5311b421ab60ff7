package org.relmodel.engine.expr;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.relmodel.engine.distribution.Distribution;
import org.relmodel.engine.distribution.DistributionFamily;

/**
 * An immutable expression over the variables of a state. A condition has the value 1 or 0. {@link
 * Exprs} builds expressions with their constant parts folded.
 */
public sealed interface Expr {
  /**
   * The value in a state, which holds each variable's value at its slot.
   *
   * @throws EvaluationException if there is none
   */
  Rational evaluate(long[] state);

  /** The expressions that this one is made of. */
  List<Expr> operands();

  <R> R accept(ExprVisitor<R> visitor);

  default boolean holds(long[] state) {
    return evaluate(state).signum() != 0;
  }

  /** Adds the slot of every variable that this expression can read. */
  default void collectSlots(BitSet slots) {
    if (this instanceof Variable variable) {
      slots.set(variable.slot());
    }
    operands().forEach(operand -> operand.collectSlots(slots));
  }

  /** A number. */
  record Constant(Rational value) implements Expr {
    @Override
    public Rational evaluate(long[] state) {
      return value;
    }

    @Override
    public List<Expr> operands() {
      return List.of();
    }

    @Override
    public <R> R accept(ExprVisitor<R> visitor) {
      return visitor.constant(this);
    }
  }

  /** A constant part that has no value, which is an error only if it is evaluated in some state. */
  record Undefined(String problem) implements Expr {
    @Override
    public Rational evaluate(long[] state) {
      throw new EvaluationException(problem);
    }

    @Override
    public List<Expr> operands() {
      return List.of();
    }

    @Override
    public <R> R accept(ExprVisitor<R> visitor) {
      return visitor.undefined(this);
    }
  }

  /** A state variable, and the values that it can take. */
  record Variable(int slot, Interval range) implements Expr {
    @Override
    public Rational evaluate(long[] state) {
      return Rational.of(state[slot]);
    }

    @Override
    public List<Expr> operands() {
      return List.of();
    }

    @Override
    public <R> R accept(ExprVisitor<R> visitor) {
      return visitor.variable(this);
    }
  }

  /** The element of a named array that a subscript picks; the first has subscript {@code first}. */
  record Element(String array, long first, List<Expr> elements, Expr subscript) implements Expr {
    @Override
    public Rational evaluate(long[] state) {
      return pick(subscript.evaluate(state)).evaluate(state);
    }

    /** Throws {@link EvaluationException} if there is no such element. */
    public Expr pick(Rational value) {
      Interval subscripts = new Interval(first, first + elements.size() - 1);
      OptionalLong whole = value.toWhole();
      if (whole.isEmpty() || !subscripts.contains(whole.getAsLong())) {
        throw new EvaluationException(
            "%s has no element %s: its subscripts are %s".formatted(array, value, subscripts));
      }
      return elements.get((int) (whole.getAsLong() - first));
    }

    @Override
    public List<Expr> operands() {
      return Stream.concat(Stream.of(subscript), elements.stream()).toList();
    }

    @Override
    public <R> R accept(ExprVisitor<R> visitor) {
      return visitor.element(this);
    }
  }

  /** A sum; a difference has a {@link Negation} among its terms. */
  record Sum(List<Expr> operands) implements Expr {
    @Override
    public Rational evaluate(long[] state) {
      Rational sum = Rational.ZERO;
      for (Expr term : operands) {
        sum = sum.add(term.evaluate(state));
      }
      return sum;
    }

    @Override
    public <R> R accept(ExprVisitor<R> visitor) {
      return visitor.sum(this);
    }
  }

  /** A product; a quotient has a {@link Reciprocal} among its factors. */
  record Product(List<Expr> operands) implements Expr {
    @Override
    public Rational evaluate(long[] state) {
      Rational product = Rational.ONE;
      for (Expr factor : operands) {
        product = product.multiply(factor.evaluate(state));
      }
      return product;
    }

    @Override
    public <R> R accept(ExprVisitor<R> visitor) {
      return visitor.product(this);
    }
  }

  /** An expression with a single operand. */
  sealed interface Unary extends Expr {
    Expr operand();

    @Override
    default List<Expr> operands() {
      return List.of(operand());
    }
  }

  /** Minus the operand. */
  record Negation(Expr operand) implements Unary {
    @Override
    public Rational evaluate(long[] state) {
      return operand.evaluate(state).negate();
    }

    @Override
    public <R> R accept(ExprVisitor<R> visitor) {
      return visitor.negation(this);
    }
  }

  /** One over the operand. */
  record Reciprocal(Expr operand) implements Unary {
    @Override
    public Rational evaluate(long[] state) {
      return operand.evaluate(state).reciprocal();
    }

    @Override
    public <R> R accept(ExprVisitor<R> visitor) {
      return visitor.reciprocal(this);
    }
  }

  /** A function of the operand. */
  record Call(MathFunction function, Expr operand) implements Unary {
    @Override
    public Rational evaluate(long[] state) {
      return function.apply(operand.evaluate(state));
    }

    @Override
    public <R> R accept(ExprVisitor<R> visitor) {
      return visitor.call(this);
    }
  }

  /** Holds where the operand does not. */
  record Not(Expr operand) implements Unary {
    @Override
    public Rational evaluate(long[] state) {
      return Rational.of(!operand.holds(state));
    }

    @Override
    public <R> R accept(ExprVisitor<R> visitor) {
      return visitor.not(this);
    }
  }

  /** The base raised to the exponent. */
  record Power(Expr base, Expr exponent) implements Expr {
    @Override
    public Rational evaluate(long[] state) {
      return MathFunction.power(base.evaluate(state), exponent.evaluate(state));
    }

    @Override
    public List<Expr> operands() {
      return List.of(base, exponent);
    }

    @Override
    public <R> R accept(ExprVisitor<R> visitor) {
      return visitor.power(this);
    }
  }

  /** A function of two operands. */
  record Binary(Operation operation, Expr left, Expr right) implements Expr {
    @Override
    public Rational evaluate(long[] state) {
      return operation.apply(left.evaluate(state), right.evaluate(state));
    }

    @Override
    public List<Expr> operands() {
      return List.of(left, right);
    }

    @Override
    public <R> R accept(ExprVisitor<R> visitor) {
      return visitor.binary(this);
    }
  }

  /** Holds where the two numbers stand in the relation. */
  record Comparison(Expr left, Relation relation, Expr right) implements Expr {
    @Override
    public Rational evaluate(long[] state) {
      return Rational.of(relation.holds(left.evaluate(state), right.evaluate(state)));
    }

    @Override
    public List<Expr> operands() {
      return List.of(left, right);
    }

    @Override
    public <R> R accept(ExprVisitor<R> visitor) {
      return visitor.comparison(this);
    }
  }

  /** AND or OR, read from the left and only as far as the first operand that decides it. */
  record Junction(Connective connective, List<Expr> operands) implements Expr {
    @Override
    public Rational evaluate(long[] state) {
      boolean decisive = connective.decisive();
      for (Expr operand : operands) {
        if (operand.holds(state) == decisive) {
          return Rational.of(decisive);
        }
      }
      return Rational.of(!decisive);
    }

    @Override
    public <R> R accept(ExprVisitor<R> visitor) {
      return visitor.junction(this);
    }
  }

  /** What joins the operands of a {@link Junction}. */
  enum Connective {
    AND,
    OR;

    /** The truth value that decides the junction as soon as one operand has it. */
    public boolean decisive() {
      return this == OR;
    }
  }

  /** A fresh sample from a distribution. Only a simulation can give it a value. */
  record Variate(DistributionFamily family, List<Expr> operands) implements Expr {
    @Override
    public Rational evaluate(long[] state) {
      throw new EvaluationException("a draw from " + family + " has no fixed value");
    }

    /** Throws {@link EvaluationException} if a parameter is missing or impossible. */
    public Distribution distribution(long[] state) {
      return distribution(
          operands.stream().mapToDouble(it -> it.evaluate(state).doubleValue()).toArray());
    }

    /** Throws {@link EvaluationException} if a parameter is impossible. */
    public Distribution distribution(double[] values) {
      family
          .firstInvalidParameter(values)
          .ifPresent(
              it -> {
                throw new EvaluationException(it.message());
              });
      return family.with(values);
    }

    /** The distribution, if no state can change it. */
    public Optional<Distribution> fixed() {
      return operands.stream().allMatch(Constant.class::isInstance)
          ? Optional.of(distribution(new long[0]))
          : Optional.empty();
    }

    @Override
    public <R> R accept(ExprVisitor<R> visitor) {
      return visitor.variate(this);
    }
  }
}
