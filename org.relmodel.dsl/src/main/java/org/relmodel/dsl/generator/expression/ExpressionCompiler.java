package org.relmodel.dsl.generator.expression;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Function;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.EcoreUtil2;
import org.relmodel.analysis.source.Code;
import org.relmodel.analysis.source.Prose;
import org.relmodel.dsl.ast.Definition;
import org.relmodel.dsl.ast.Expression;
import org.relmodel.dsl.ast.Reference;
import org.relmodel.dsl.ast.Symbol;
import org.relmodel.dsl.ast.UnitPart;
import org.relmodel.dsl.generator.expression.Value.Scalar;
import org.relmodel.dsl.generator.expression.Value.Unknown;
import org.relmodel.dsl.syntax.Nodes;
import org.relmodel.engine.expr.EvaluationException;
import org.relmodel.engine.expr.Expr;
import org.relmodel.engine.expr.Exprs;
import org.relmodel.engine.expr.Rational;

/**
 * Types an expression, and lowers it with its constants folded.
 *
 * @param bindings the value of each enclosing FOR variable and macro parameter
 * @param mode whether the expression will be evaluated
 * @param isInRate whether SURE would evaluate it, and so see what quoted text defines
 */
public record ExpressionCompiler(
    Environment environment, Map<Symbol, Value> bindings, EvaluationMode mode, boolean isInRate) {
  /** Definitions that build on each other can double an expression with every line. */
  private static final long MAX_SIZE = 1_000_000;

  private static final int MAX_DEPTH = 1000;

  public ExpressionCompiler(Environment environment) {
    this(environment, Map.of(), EvaluationMode.CERTAIN, false);
  }

  public ExpressionCompiler with(EvaluationMode other) {
    return new ExpressionCompiler(environment, bindings, other, isInRate);
  }

  public ExpressionCompiler with(Symbol variable, Value value) {
    Map<Symbol, Value> more = new HashMap<>(bindings);
    more.put(variable, value);
    return new ExpressionCompiler(environment, more, mode, isInRate);
  }

  public ExpressionCompiler inRate(boolean inRate) {
    return new ExpressionCompiler(environment, bindings, mode, inRate);
  }

  /** Whether a name that is not defined may be left to SURE. */
  boolean mayBeOpen(Reference name) {
    return isInRate && EcoreUtil2.getContainerOfType(name, Definition.class) == null;
  }

  /** A compiler that reports an evaluation error whether or not any state passes the guards. */
  public ExpressionCompiler strict() {
    return mode == EvaluationMode.GUARDED ? with(EvaluationMode.CERTAIN) : this;
  }

  public DiagnosticCollector diagnostics() {
    return environment.diagnostics();
  }

  /** Reports an error at a part, and returns the invalid value. */
  public Value reject(Code code, EObject part, String message) {
    return environment.reject(code, part, message);
  }

  public Value number(Expression expression) {
    return as(Type.NUMBER, expression, compile(expression));
  }

  public Value condition(Expression expression) {
    return as(Type.CONDITION, expression, inRate(false).compile(expression));
  }

  /** Returns a value that has the required type, and reports an error for any other. */
  public Value as(Type type, Expression expression, Value value) {
    return value.type() == type || value.type() == Type.ANY
        ? value
        : reject(
            Code.TYPE,
            expression,
            "%s is needed here, but this is a %s"
                .formatted(
                    type == Type.NUMBER ? "a number" : "a condition, such as N > 0,",
                    value.type().noun()));
  }

  /**
   * Checks a value that is given to a variable. A Boolean variable takes the numbers 0 and 1 too.
   */
  public Value assignable(boolean isBoolean, Expression written, Value value) {
    boolean isBit =
        value.constant().filter(it -> it.signum() == 0 || it.equals(Rational.ONE)).isPresent();
    return isBoolean && isBit
        ? value
        : as(isBoolean ? Type.CONDITION : Type.NUMBER, written, value);
  }

  /** A number that no state can change; {@code role} names what it is for, in messages. */
  public Value constant(Expression expression, String role) {
    return rejectIfVariable(expression, role).orElseGet(() -> strict().number(expression));
  }

  /** A constant number or a distribution. */
  public Value constantOrDistribution(Expression expression, String role) {
    Value value = rejectIfVariable(expression, role).orElseGet(() -> strict().compile(expression));
    return value.type() == Type.CONDITION ? number(expression) : value;
  }

  /** If an expression depends on the state, reports that and returns the invalid value. */
  public Optional<Value> rejectIfVariable(Expression expression, String role) {
    return environment
        .firstVariableIn(expression)
        .map(
            variable ->
                reject(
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
    return mode == EvaluationMode.NEVER ? Value.invalid() : reject(Code.VALUE, part, problem);
  }

  /** The compiler of the member in {@code unit.member}, with the value that it has in that unit. */
  ReferenceCompiler partOf(UnitPart part) {
    return new ReferenceCompiler(
        this, part.getMember(), Optional.of(environment.blockValues().member(part)));
  }

  public Value valueOrArray(Expression expression) {
    if (expression instanceof UnitPart part) {
      return partOf(part).valueOrArray();
    }
    return expression instanceof Reference name
        ? new ReferenceCompiler(this, name).valueOrArray()
        : compile(expression);
  }

  /** A number, a condition or a distribution. */
  public Value compile(Expression expression) {
    return new ExpressionLowering(this).visit(expression);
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
      return reject(Code.TOO_LARGE, part, "with its definitions written out, this " + excess);
    }
    try {
      Expr expr = build.apply(exprs);
      return expr instanceof Expr.Constant
          ? new Scalar(type, expr, 1, 1)
          : new Scalar(type, expr, size, depth);
    } catch (EvaluationException error) {
      return mode == EvaluationMode.GUARDED || mode == EvaluationMode.POSSIBLE
          ? new Scalar(type, new Expr.Undefined(error.problem()), 1, 1)
          : badValue(part, error.problem());
    }
  }
}
