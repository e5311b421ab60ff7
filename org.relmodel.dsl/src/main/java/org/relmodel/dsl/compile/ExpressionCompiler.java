package org.relmodel.dsl.compile;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Function;
import org.eclipse.emf.ecore.EObject;
import org.relmodel.dsl.ast.Comparison;
import org.relmodel.dsl.ast.Conjunction;
import org.relmodel.dsl.ast.Disjunction;
import org.relmodel.dsl.ast.Expression;
import org.relmodel.dsl.ast.Group;
import org.relmodel.dsl.ast.Literal;
import org.relmodel.dsl.ast.LoopVariable;
import org.relmodel.dsl.ast.Not;
import org.relmodel.dsl.ast.Power;
import org.relmodel.dsl.ast.Product;
import org.relmodel.dsl.ast.Reference;
import org.relmodel.dsl.ast.Signed;
import org.relmodel.dsl.ast.Slice;
import org.relmodel.dsl.ast.Sum;
import org.relmodel.dsl.ast.Symbol;
import org.relmodel.dsl.compile.Value.Scalar;
import org.relmodel.dsl.compile.Value.Unknown;
import org.relmodel.dsl.source.Code;
import org.relmodel.dsl.source.Prose;
import org.relmodel.dsl.syntax.Nodes;
import org.relmodel.engine.expr.EvaluationException;
import org.relmodel.engine.expr.Expr;
import org.relmodel.engine.expr.Expr.Connective;
import org.relmodel.engine.expr.Exprs;
import org.relmodel.engine.expr.Rational;
import org.relmodel.engine.expr.Relation;

/**
 * Types an expression, and lowers it with its constants folded.
 *
 * @param loopValues the value of each enclosing FOR variable
 */
record ExpressionCompiler(Environment environment, Map<Symbol, Value> loopValues, Reach reach) {
  /** Definitions that build on each other can double an expression with every line. */
  private static final long MAX_SIZE = 1_000_000;

  private static final int MAX_DEPTH = 1000;

  ExpressionCompiler(Environment environment) {
    this(environment, Map.of(), Reach.CERTAIN);
  }

  ExpressionCompiler with(Reach other) {
    return new ExpressionCompiler(environment, loopValues, other);
  }

  ExpressionCompiler with(LoopVariable variable, Value value) {
    Map<Symbol, Value> more = new HashMap<>(loopValues);
    more.put(variable, value);
    return new ExpressionCompiler(environment, more, reach);
  }

  /** For a fault that is a mistake whether or not any state passes the guards. */
  ExpressionCompiler strict() {
    return reach == Reach.GUARDED ? with(Reach.CERTAIN) : this;
  }

  Findings findings() {
    return environment.findings;
  }

  Value number(Expression expression) {
    return expect(expression, Type.NUMBER, "a number");
  }

  Value condition(Expression expression) {
    return expect(expression, Type.CONDITION, "a condition, such as N > 0,");
  }

  private Value expect(Expression expression, Type type, String wanted) {
    Value value = compile(expression);
    return value.type() == type || value.type() == Type.ANY
        ? value
        : findings()
            .reject(
                Code.TYPE,
                expression,
                "%s is needed here, but this is a %s"
                    .formatted(wanted, value.type().name().toLowerCase(Locale.ROOT)));
  }

  /** A number that no state can change; {@code role} names what it is for, in messages. */
  Value constant(Expression expression, String role) {
    return whyNotConstant(expression, role).orElseGet(() -> strict().number(expression));
  }

  /** The same, or a law. */
  Value constantOrLaw(Expression expression, String role) {
    Value value = whyNotConstant(expression, role).orElseGet(() -> strict().compile(expression));
    return value.type() == Type.CONDITION ? number(expression) : value;
  }

  private Optional<Value> whyNotConstant(Expression expression, String role) {
    return environment
        .firstVariableIn(expression)
        .map(
            variable ->
                findings()
                    .reject(
                        Code.TYPE,
                        variable,
                        "%s must be constant, but %s depends on the state"
                            .formatted(role, Nodes.name(variable))));
  }

  /** A constant whole number. Empty if it is not known, or after an error. */
  OptionalLong whole(Expression expression, String role) {
    Optional<Rational> value = constant(expression, role).constant();
    OptionalLong whole = value.map(Rational::toWhole).orElse(OptionalLong.empty());
    if (value.isPresent() && whole.isEmpty()) {
      badValue(expression, "%s must be a whole number, not %s".formatted(role, value.get()));
    }
    return whole;
  }

  /** Reports a wrong value, unless the constants keep it from ever being used. */
  Value badValue(EObject part, String problem) {
    return reach == Reach.NEVER ? Value.invalid() : findings().reject(Code.VALUE, part, problem);
  }

  /** A number, a condition or a law. */
  Value compile(Expression expression) {
    if (expression instanceof Literal literal) {
      return literal(literal);
    } else if (expression instanceof Reference reference) {
      return new ReferenceCompiler(this, reference).compile();
    } else if (expression instanceof Group group) {
      return group(group);
    } else if (expression instanceof Sum sum) {
      return chain(sum, sum.getOperands(), sum.getOperators(), Exprs::sum);
    } else if (expression instanceof Product product) {
      return chain(product, product.getOperands(), product.getOperators(), Exprs::product);
    } else if (expression instanceof Signed signed) {
      return signed(signed);
    } else if (expression instanceof Power power) {
      List<Value> sides = List.of(number(power.getBase()), number(power.getExponent()));
      return combine(power, Type.NUMBER, sides, it -> Exprs.power(it.get(0), it.get(1)));
    }
    return logic(expression);
  }

  private Value logic(Expression expression) {
    if (expression instanceof Comparison comparison) {
      Relation relation = Relation.ofSymbol(comparison.getOperator());
      List<Value> sides = List.of(number(comparison.getLeft()), number(comparison.getRight()));
      return combine(
          comparison,
          Type.CONDITION,
          sides,
          it -> Exprs.comparison(it.get(0), relation, it.get(1)));
    } else if (expression instanceof Not not) {
      return combine(
          not, Type.CONDITION, List.of(condition(not.getOperand())), it -> Exprs.not(it.get(0)));
    } else if (expression instanceof Conjunction conjunction) {
      return junction(conjunction, Connective.AND, conjunction.getOperands());
    } else if (expression instanceof Disjunction disjunction) {
      return junction(disjunction, Connective.OR, disjunction.getOperands());
    }
    return findings()
        .reject(
            Code.TYPE,
            expression,
            expression instanceof Slice
                ? "a range can stand only in SPACE, or after a stage in CRITICAL"
                : "OF can stand only in START, a destination or an array");
  }

  private Value literal(Literal literal) {
    try {
      return Value.number(Rational.parse(literal.getText()));
    } catch (EvaluationException | NumberFormatException tooLarge) {
      return findings()
          .reject(Code.VALUE, literal, "this number is out of range: numbers end at 1.8E308");
    }
  }

  private Value group(Group group) {
    if (group.getItems().size() == 1) {
      return compile(group.getItems().get(0));
    }
    return findings()
        .reject(
            Code.TYPE,
            group,
            "one value is needed here, but a comma makes this a list of "
                + group.getItems().size());
  }

  private Value chain(
      Expression whole,
      List<Expression> operands,
      List<String> operators,
      Function<List<Expr>, Expr> join) {
    List<Value> values = new ArrayList<>();
    for (int index = 0; index < operands.size(); index++) {
      Expression operand = operands.get(index);
      values.add(apply(index == 0 ? "+" : operators.get(index - 1), operand));
    }
    return combine(whole, Type.NUMBER, values, join);
  }

  /** An operand, made ready to be added or multiplied. */
  private Value apply(String operator, Expression operand) {
    Value value = number(operand);
    if (operator.equals("/")) {
      boolean isPlainZero =
          operand instanceof Literal && value.constant().equals(Optional.of(Rational.ZERO));
      return (isPlainZero ? strict() : this)
          .combine(operand, Type.NUMBER, List.of(value), it -> Exprs.reciprocal(it.get(0)));
    }
    return operator.equals("-")
        ? combine(operand, Type.NUMBER, List.of(value), it -> Exprs.negation(it.get(0)))
        : value;
  }

  private Value signed(Signed signed) {
    if (signed.getSign().equals("-") && signed.getOperand() instanceof Power) {
      findings()
          .warning(
              Code.SIGN_OF_POWER,
              Nodes.span(signed),
              "this is read as -(%s), but some programs apply the sign first; add brackets"
                  .formatted(Nodes.text(signed.getOperand())));
    }
    return apply(signed.getSign(), signed.getOperand());
  }

  /** Each operand is reached only if none before it has decided the result. */
  private Value junction(Expression whole, Connective connective, List<Expression> operands) {
    List<Value> values = new ArrayList<>();
    Reach next = reach;
    Value decided = null;
    for (Expression operand : operands) {
      Value value = with(next).condition(operand);
      if (decided == null
          && value instanceof Scalar scalar
          && Exprs.isAlways(scalar.expr(), connective.decisive())) {
        decided = value;
      }
      values.add(value);
      next = next.given(value, !connective.decisive());
    }
    return decided != null
        ? decided
        : combine(whole, Type.CONDITION, values, it -> Exprs.junction(connective, it));
  }

  /** Builds a value from its operands, if they are all known. */
  Value combine(EObject part, Type type, List<Value> operands, Function<List<Expr>, Expr> build) {
    List<Expr> exprs = new ArrayList<>(operands.size());
    long size = 1;
    int depth = 1;
    for (Value operand : operands) {
      if (!(operand instanceof Scalar scalar)) {
        return operands.contains(Value.invalid()) ? Value.invalid() : new Unknown(type);
      }
      exprs.add(scalar.expr());
      size += scalar.size();
      depth = Math.max(depth, scalar.depth() + 1);
    }
    if (size > MAX_SIZE || depth > MAX_DEPTH) {
      String excess =
          size > MAX_SIZE
              ? "has more than " + Prose.count(MAX_SIZE, "part")
              : "is nested more than " + Prose.count(MAX_DEPTH, "level") + " deep";
      return findings()
          .reject(Code.TOO_LARGE, part, "with its definitions written out, this " + excess);
    }
    try {
      Expr expr = build.apply(exprs);
      return expr instanceof Expr.Constant
          ? new Scalar(type, expr, 1, 1)
          : new Scalar(type, expr, size, depth);
    } catch (EvaluationException fault) {
      return reach == Reach.GUARDED
          ? new Scalar(type, new Expr.Undefined(fault.problem()), 1, 1)
          : badValue(part, fault.problem());
    }
  }
}
