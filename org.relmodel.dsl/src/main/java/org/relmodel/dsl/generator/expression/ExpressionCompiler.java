package org.relmodel.dsl.generator.expression;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Function;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.EcoreUtil2;
import org.relmodel.analysis.source.Code;
import org.relmodel.analysis.source.Names;
import org.relmodel.analysis.source.Prose;
import org.relmodel.dsl.ast.Blank;
import org.relmodel.dsl.ast.Definition;
import org.relmodel.dsl.ast.Expression;
import org.relmodel.dsl.ast.Group;
import org.relmodel.dsl.ast.JoinedName;
import org.relmodel.dsl.ast.Literal;
import org.relmodel.dsl.ast.Power;
import org.relmodel.dsl.ast.Product;
import org.relmodel.dsl.ast.Reference;
import org.relmodel.dsl.ast.Repetition;
import org.relmodel.dsl.ast.Signed;
import org.relmodel.dsl.ast.Slice;
import org.relmodel.dsl.ast.Sum;
import org.relmodel.dsl.ast.Symbol;
import org.relmodel.dsl.ast.UnitPart;
import org.relmodel.dsl.ast.Wildcard;
import org.relmodel.dsl.generator.expression.Value.Scalar;
import org.relmodel.dsl.generator.expression.Value.Unknown;
import org.relmodel.dsl.syntax.Nodes;
import org.relmodel.engine.expr.EvaluationException;
import org.relmodel.engine.expr.Expr;
import org.relmodel.engine.expr.Exprs;
import org.relmodel.engine.expr.Operation;
import org.relmodel.engine.expr.Rational;

/**
 * Types an expression, and lowers it with its constants folded.
 *
 * @param bound the value of each enclosing FOR variable and macro parameter
 * @param isInRate whether SURE would work it out, and so see what quoted text defines
 */
public record ExpressionCompiler(
    Environment environment, Map<Symbol, Value> bound, EvaluationMode reach, boolean isInRate) {
  /** Definitions that build on each other can double an expression with every line. */
  private static final long MAX_SIZE = 1_000_000;

  private static final int MAX_DEPTH = 1000;

  public ExpressionCompiler(Environment environment) {
    this(environment, Map.of(), EvaluationMode.CERTAIN, false);
  }

  public ExpressionCompiler with(EvaluationMode other) {
    return new ExpressionCompiler(environment, bound, other, isInRate);
  }

  public ExpressionCompiler with(Symbol variable, Value value) {
    Map<Symbol, Value> more = new HashMap<>(bound);
    more.put(variable, value);
    return new ExpressionCompiler(environment, more, reach, isInRate);
  }

  public ExpressionCompiler inRate(boolean isSo) {
    return new ExpressionCompiler(environment, bound, reach, isSo);
  }

  /** Whether a name that is not defined may be left to SURE. */
  boolean mayBeOpen(Reference name) {
    return isInRate && EcoreUtil2.getContainerOfType(name, Definition.class) == null;
  }

  /** For a fault that is a mistake whether or not any state passes the guards. */
  public ExpressionCompiler strict() {
    return reach == EvaluationMode.GUARDED ? with(EvaluationMode.CERTAIN) : this;
  }

  public DiagnosticCollector findings() {
    return environment.findings;
  }

  public Value number(Expression expression) {
    return as(Type.NUMBER, expression, compile(expression));
  }

  public Value condition(Expression expression) {
    return as(Type.CONDITION, expression, inRate(false).compile(expression));
  }

  /** The value of an expression, if that is of a type. */
  public Value as(Type type, Expression expression, Value value) {
    return value.type() == type || value.type() == Type.ANY
        ? value
        : findings()
            .reject(
                Code.TYPE,
                expression,
                "%s is needed here, but this is a %s"
                    .formatted(
                        type == Type.NUMBER ? "a number" : "a condition, such as N > 0,",
                        value.type().name().toLowerCase(Locale.ROOT)));
  }

  /** A number that no state can change; {@code role} names what it is for, in messages. */
  public Value constant(Expression expression, String role) {
    return whyNotConstant(expression, role).orElseGet(() -> strict().number(expression));
  }

  /** The same, or a law. */
  public Value constantOrLaw(Expression expression, String role) {
    Value value = whyNotConstant(expression, role).orElseGet(() -> strict().compile(expression));
    return value.type() == Type.CONDITION ? number(expression) : value;
  }

  public Optional<Value> whyNotConstant(Expression expression, String role) {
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
  public OptionalLong whole(Expression expression, String role) {
    Optional<Rational> value = constant(expression, role).constant();
    OptionalLong whole = value.map(Rational::toWhole).orElse(OptionalLong.empty());
    if (value.isPresent() && whole.isEmpty()) {
      badValue(expression, "%s must be a whole number, not %s".formatted(role, value.get()));
    }
    return whole;
  }

  /** Reports a wrong value, unless the constants keep it from ever being used. */
  public Value badValue(EObject part, String problem) {
    return reach == EvaluationMode.NEVER
        ? Value.invalid()
        : findings().reject(Code.VALUE, part, problem);
  }

  /** Of the member, with the value that it has in its unit. */
  private ReferenceCompiler partOf(UnitPart part) {
    return new ReferenceCompiler(
        this, part.getMember(), Optional.of(environment.network.valueOf(part)));
  }

  public Value valueOrArray(Expression expression) {
    if (expression instanceof UnitPart part) {
      return partOf(part).valueOrArray();
    }
    return expression instanceof Reference name
        ? new ReferenceCompiler(this, name).valueOrArray()
        : compile(expression);
  }

  /** A number, a condition or a law. */
  public Value compile(Expression expression) {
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
    } else if (expression instanceof JoinedName joined) {
      return new JoinedNames(this, joined).compile();
    }
    return expression instanceof UnitPart part
        ? partOf(part).compile()
        : misplaced(expression).orElseGet(() -> new LogicCompiler(this).compile(expression));
  }

  /** The items that only certain lists can hold. */
  private Optional<Value> misplaced(Expression item) {
    if (item instanceof Blank) {
      return Optional.of(
          findings()
              .reject(Code.SYNTAX, item.eContainer(), "a value is missing in these brackets"));
    }
    String message = "";
    if (item instanceof Slice) {
      message = "a range can stand only in SPACE, in FOR, or as a subscript";
    } else if (item instanceof Wildcard) {
      message = "a * can stand alone only as a subscript";
    } else if (item instanceof Repetition) {
      message = "OF can stand only in START, a destination or an array";
    }
    return message.isEmpty()
        ? Optional.empty()
        : Optional.of(findings().reject(Code.TYPE, item, message));
  }

  private Value literal(Literal literal) {
    try {
      return Value.number(Rational.parse(literal.getText()));
    } catch (EvaluationException fault) {
      return findings().reject(Code.VALUE, literal, fault.problem());
    } catch (NumberFormatException tooLarge) {
      return findings().reject(Code.VALUE, literal, Rational.OUT_OF_RANGE);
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
      String operator = index == 0 ? "+" : Names.key(operators.get(index - 1));
      if (Character.isLetter(operator.charAt(0))) {
        List<Value> sides = List.of(combine(whole, Type.NUMBER, values, join), number(operand));
        values =
            Lists.newArrayList(
                combine(
                    whole,
                    Type.NUMBER,
                    sides,
                    it -> Exprs.operation(Operation.valueOf(operator), it)));
      } else {
        values.add(apply(operator, operand));
      }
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

  /** The value of a name after {@code ++} or {@code --}. */
  public Value stepped(EObject whole, Reference name, String step) {
    Expr by = Exprs.constant(step.equals("++") ? 1 : -1);
    return combine(
        whole, Type.NUMBER, List.of(number(name)), it -> Exprs.sum(List.of(it.get(0), by)));
  }

  /** Builds a value from its operands, if they are all known. */
  public Value combine(
      EObject part, Type type, List<Value> operands, Function<List<Expr>, Expr> build) {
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
      return reach == EvaluationMode.GUARDED || reach == EvaluationMode.POSSIBLE
          ? new Scalar(type, new Expr.Undefined(fault.problem()), 1, 1)
          : badValue(part, fault.problem());
    }
  }
}
