package org.relmodel.dsl.generator.expression;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.relmodel.analysis.source.Code;
import org.relmodel.analysis.source.Names;
import org.relmodel.analysis.source.Typography;
import org.relmodel.dsl.ast.Comparison;
import org.relmodel.dsl.ast.Conjunction;
import org.relmodel.dsl.ast.Disjunction;
import org.relmodel.dsl.ast.Equivalence;
import org.relmodel.dsl.ast.Expression;
import org.relmodel.dsl.ast.Not;
import org.relmodel.engine.expr.Expr.Connective;
import org.relmodel.engine.expr.Exprs;
import org.relmodel.engine.expr.Relation;

/**
 * Compiles conditions. SURE never evaluates them, so quoted text does not change the constants in
 * them.
 */
final class LogicCompiler {
  private final ExpressionCompiler compiler;

  LogicCompiler(ExpressionCompiler compiler) {
    this.compiler = compiler.inRate(false);
  }

  Value not(Not not) {
    return compiler.combine(
        not,
        Type.CONDITION,
        List.of(compiler.condition(not.getOperand())),
        it -> Exprs.not(it.get(0)));
  }

  Value conjunction(Conjunction all) {
    return junction(
        all, Connective.AND, all.getOperands().stream().map(LogicCompiler::operand).toList());
  }

  Value comparison(Comparison comparison) {
    Relation relation = Relation.ofSymbol(Typography.comparison(comparison.getOperator()));
    if (relation != Relation.EQUAL && relation != Relation.UNEQUAL) {
      return compare(
          comparison,
          compiler.number(comparison.getLeft()),
          relation,
          compiler.number(comparison.getRight()));
    }
    Value left = compiler.compile(comparison.getLeft());
    Value right = compiler.compile(comparison.getRight());
    boolean areConditions =
        Stream.of(left, right).allMatch(it -> it.type() == Type.CONDITION || it.type() == Type.ANY);
    return areConditions
        ? compare(comparison, left, relation, right)
        : compare(
            comparison,
            compiler.as(Type.NUMBER, comparison.getLeft(), left),
            relation,
            compiler.as(Type.NUMBER, comparison.getRight(), right));
  }

  Value equivalence(Equivalence both) {
    Value left = compiler.compile(both.getLeft());
    return left.type() == Type.NUMBER
        ? compiler.reject(Code.TYPE, both, "equality of numbers is written with a single =")
        : compare(
            both,
            compiler.as(Type.CONDITION, both.getLeft(), left),
            Relation.EQUAL,
            compiler.condition(both.getRight()));
  }

  private Value compare(Expression whole, Value left, Relation relation, Value right) {
    return compiler.combine(
        whole,
        Type.CONDITION,
        List.of(left, right),
        it -> Exprs.comparison(it.get(0), relation, it.get(1)));
  }

  /** OR and XOR have the same precedence, and associate to the left. */
  Value disjunction(Disjunction any) {
    List<Function<ExpressionCompiler, Value>> run =
        new ArrayList<>(List.of(operand(any.getOperands().get(0))));
    for (int at = 1; at < any.getOperands().size(); at++) {
      Expression next = any.getOperands().get(at);
      if (Set.of("XOR", "~~").contains(Names.key(any.getOperators().get(at - 1)))) {
        Value either =
            compare(
                any, junction(any, Connective.OR, run), Relation.UNEQUAL, compiler.condition(next));
        run = new ArrayList<>(List.of(unused -> either));
      } else {
        run.add(operand(next));
      }
    }
    return junction(any, Connective.OR, run);
  }

  private static Function<ExpressionCompiler, Value> operand(Expression written) {
    return context -> context.condition(written);
  }

  /** Each operand is evaluated only if none before it has decided the result. */
  private Value junction(
      Expression whole, Connective connective, List<Function<ExpressionCompiler, Value>> operands) {
    List<Value> values = new ArrayList<>();
    EvaluationMode next = compiler.mode();
    Value decided = null;
    for (Function<ExpressionCompiler, Value> operand : operands) {
      Value value = operand.apply(compiler.with(next));
      if (decided == null
          && value instanceof Value.Scalar scalar
          && Exprs.isAlways(scalar.expr(), connective.decisive())) {
        decided = value;
      }
      values.add(value);
      next = next.given(value, !connective.decisive());
    }
    return decided != null
        ? decided
        : compiler.combine(whole, Type.CONDITION, values, it -> Exprs.junction(connective, it));
  }
}
