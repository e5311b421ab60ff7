package org.relmodel.dsl.generator.expression;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.relmodel.analysis.source.Code;
import org.relmodel.analysis.source.Names;
import org.relmodel.dsl.ast.Blank;
import org.relmodel.dsl.ast.Comparison;
import org.relmodel.dsl.ast.Conjunction;
import org.relmodel.dsl.ast.Disjunction;
import org.relmodel.dsl.ast.Equivalence;
import org.relmodel.dsl.ast.Expression;
import org.relmodel.dsl.ast.Group;
import org.relmodel.dsl.ast.JoinedName;
import org.relmodel.dsl.ast.Literal;
import org.relmodel.dsl.ast.Not;
import org.relmodel.dsl.ast.Power;
import org.relmodel.dsl.ast.Product;
import org.relmodel.dsl.ast.Reference;
import org.relmodel.dsl.ast.Repetition;
import org.relmodel.dsl.ast.Signed;
import org.relmodel.dsl.ast.Slice;
import org.relmodel.dsl.ast.Sum;
import org.relmodel.dsl.ast.UnitPart;
import org.relmodel.dsl.ast.Wildcard;
import org.relmodel.dsl.syntax.ExpressionVisitor;
import org.relmodel.dsl.syntax.Nodes;
import org.relmodel.engine.expr.EvaluationException;
import org.relmodel.engine.expr.Expr;
import org.relmodel.engine.expr.Exprs;
import org.relmodel.engine.expr.Operation;
import org.relmodel.engine.expr.Rational;

/**
 * Compiles one node of an expression: arithmetic here, and names and conditions through their own
 * compilers.
 */
final class ExpressionLowering implements ExpressionVisitor<Value> {
  private final ExpressionCompiler compiler;

  ExpressionLowering(ExpressionCompiler compiler) {
    this.compiler = compiler;
  }

  @Override
  public Value literal(Literal literal) {
    try {
      return Value.number(Rational.parse(literal.getText()));
    } catch (EvaluationException error) {
      return compiler.reject(Code.VALUE, literal, error.problem());
    } catch (NumberFormatException tooLarge) {
      return compiler.reject(Code.VALUE, literal, Rational.OUT_OF_RANGE);
    }
  }

  @Override
  public Value reference(Reference reference) {
    return new ReferenceCompiler(compiler, reference).compile();
  }

  @Override
  public Value unitPart(UnitPart unitPart) {
    return compiler.partOf(unitPart).compile();
  }

  @Override
  public Value joinedName(JoinedName joinedName) {
    return new JoinedNames(compiler, joinedName).compile();
  }

  @Override
  public Value group(Group group) {
    if (group.getItems().size() == 1) {
      return visit(group.getItems().get(0));
    }
    return compiler.reject(
        Code.TYPE,
        group,
        "one value is needed here, but a comma makes this a list of " + group.getItems().size());
  }

  @Override
  public Value signed(Signed signed) {
    if (signed.getSign().equals("-") && signed.getOperand() instanceof Power) {
      compiler
          .diagnostics()
          .warning(
              Code.SIGN_OF_POWER,
              Nodes.span(signed),
              "this is read as -(%s), but some programs apply the sign first; add brackets"
                  .formatted(Nodes.text(signed.getOperand())));
    }
    return operand(signed.getSign(), signed.getOperand());
  }

  @Override
  public Value power(Power power) {
    List<Value> sides =
        List.of(compiler.number(power.getBase()), compiler.number(power.getExponent()));
    return compiler.combine(power, Type.NUMBER, sides, it -> Exprs.power(it.get(0), it.get(1)));
  }

  @Override
  public Value product(Product product) {
    return chain(product, product.getOperands(), product.getOperators(), Exprs::product);
  }

  @Override
  public Value sum(Sum sum) {
    return chain(sum, sum.getOperands(), sum.getOperators(), Exprs::sum);
  }

  @Override
  public Value comparison(Comparison comparison) {
    return new LogicCompiler(compiler).comparison(comparison);
  }

  @Override
  public Value not(Not not) {
    return new LogicCompiler(compiler).not(not);
  }

  @Override
  public Value equivalence(Equivalence equivalence) {
    return new LogicCompiler(compiler).equivalence(equivalence);
  }

  @Override
  public Value conjunction(Conjunction conjunction) {
    return new LogicCompiler(compiler).conjunction(conjunction);
  }

  @Override
  public Value disjunction(Disjunction disjunction) {
    return new LogicCompiler(compiler).disjunction(disjunction);
  }

  @Override
  public Value repetition(Repetition repetition) {
    return compiler.reject(
        Code.TYPE, repetition, "OF can stand only in START, a destination or an array");
  }

  @Override
  public Value slice(Slice slice) {
    return compiler.reject(
        Code.TYPE, slice, "a range can stand only in SPACE, in FOR, or as a subscript");
  }

  @Override
  public Value wildcard(Wildcard wildcard) {
    return compiler.reject(Code.TYPE, wildcard, "a * can stand alone only as a subscript");
  }

  @Override
  public Value blank(Blank blank) {
    return compiler.reject(Code.SYNTAX, blank.eContainer(), "a value is missing in these brackets");
  }

  /** A run of operators of one precedence. DIV, MOD and CYC take all that is to their left. */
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
        List<Value> sides =
            List.of(compiler.combine(whole, Type.NUMBER, values, join), compiler.number(operand));
        values =
            Lists.newArrayList(
                compiler.combine(
                    whole,
                    Type.NUMBER,
                    sides,
                    it -> Exprs.operation(Operation.valueOf(operator), it)));
      } else {
        values.add(operand(operator, operand));
      }
    }
    return compiler.combine(whole, Type.NUMBER, values, join);
  }

  /** A term or a factor: negated after a minus sign, and inverted after a division sign. */
  private Value operand(String operator, Expression operand) {
    Value value = compiler.number(operand);
    if (operator.equals("/")) {
      boolean isLiteralZero =
          operand instanceof Literal && value.constant().equals(Optional.of(Rational.ZERO));
      return (isLiteralZero ? compiler.strict() : compiler)
          .combine(operand, Type.NUMBER, List.of(value), it -> Exprs.reciprocal(it.get(0)));
    }
    return operator.equals("-")
        ? compiler.combine(operand, Type.NUMBER, List.of(value), it -> Exprs.negation(it.get(0)))
        : value;
  }
}
