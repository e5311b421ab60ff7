package org.relmodel.dsl.export;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.relmodel.dsl.ast.Definition;
import org.relmodel.dsl.ast.ExponentialRate;
import org.relmodel.dsl.ast.Expression;
import org.relmodel.dsl.ast.Group;
import org.relmodel.dsl.ast.Literal;
import org.relmodel.dsl.ast.Moments;
import org.relmodel.dsl.ast.Power;
import org.relmodel.dsl.ast.Predefined;
import org.relmodel.dsl.ast.Product;
import org.relmodel.dsl.ast.Rate;
import org.relmodel.dsl.ast.Reference;
import org.relmodel.dsl.ast.Signed;
import org.relmodel.dsl.ast.Sum;
import org.relmodel.dsl.ast.Symbol;
import org.relmodel.dsl.compile.CompiledModel;
import org.relmodel.dsl.compile.RuleOrigin;
import org.relmodel.dsl.compile.Value;
import org.relmodel.dsl.scoping.SpecialFunction;
import org.relmodel.dsl.scoping.Symbols;
import org.relmodel.dsl.syntax.Nodes;
import org.relmodel.engine.expr.Rational;
import org.relmodel.engine.stages.Factor;
import org.relmodel.engine.stages.Fault;
import org.relmodel.engine.stages.Lowering;

/**
 * An expression in SURE's spelling. Constants keep their names, so that they can be changed in the
 * exported file; whatever SURE cannot know gives way to its value in a state.
 */
final class SureExpression {
  private final CompiledModel model;
  private final Function<Expression, Value> valueOf;
  private final List<Function<long[], String>> parts = new ArrayList<>();

  private SureExpression(CompiledModel model, Function<Expression, Value> valueOf) {
    this.model = model;
    this.valueOf = valueOf;
  }

  /** The right-hand side of a rule's transitions. */
  static SureExpression ofRule(CompiledModel model, int rule) {
    Optional<Lowering.Term> term = model.lowering().flatMap(it -> it.term(rule));
    if (term.isPresent()) {
      SureExpression text = new SureExpression(model, model::valueOf);
      text.term(term.get());
      return text;
    }
    RuleOrigin origin = model.origin(rule);
    SureExpression text = new SureExpression(model, origin::valueOf);
    text.rate(origin.transition().getRate());
    return text;
  }

  /** The value of a constant: as it was written, unless it was given from outside. */
  static String ofConstant(CompiledModel model, Symbol constant) {
    Optional<Rational> setting = model.settings().get(constant.getName());
    return setting
        .map(Rational::toString)
        .orElseGet(() -> of(model, ((Definition) constant).getValue()));
  }

  /** A constant expression. */
  static String of(CompiledModel model, Expression written) {
    SureExpression text = new SureExpression(model, model::valueOf);
    text.write(written);
    return text.in(new long[0]);
  }

  String in(long[] state) {
    StringBuilder text = new StringBuilder();
    parts.forEach(part -> text.append(part.apply(state)));
    return text.toString();
  }

  /** The handling of a fault is a recovery to SURE. */
  private void term(Lowering.Term term) {
    Optional<Fault> weibull = term.arrival().filter(Fault::isWeibull);
    add(term.isRecovery() ? "FAST " : weibull.map(unused -> "WEIBULL(").orElse(""));
    parts.add(state -> multiplier(term.count().evaluate(state)));
    add(term.factors().stream().map(SureExpression::factor).collect(joining("*")));
    add(weibull.map(fault -> ", " + fault.shape() + ")").orElse(""));
  }

  private static String multiplier(Rational count) {
    return count.equals(Rational.ONE) ? "" : count + "*";
  }

  private static String factor(Factor factor) {
    String name = factor.parameter().name();
    if (name.isEmpty()) {
      return factor.value().toString();
    }
    return factor.isComplement() ? "(1-" + name + ")" : name;
  }

  private void rate(Rate rate) {
    if (rate instanceof ExponentialRate exponential) {
      add(exponential.isFast() ? "FAST " : "");
      write(exponential.getValue());
      return;
    }
    Moments moments = (Moments) rate;
    add("<");
    write(moments.getMean());
    Stream.of(moments.getDeviation(), moments.getFraction())
        .filter(Objects::nonNull)
        .forEach(
            part -> {
              add(",");
              write(part);
            });
    add(">");
  }

  private void write(Expression expression) {
    if (expression instanceof Literal literal) {
      add(numeral(literal.getText()));
    } else if (expression instanceof Reference reference) {
      reference(reference);
    } else if (expression instanceof Group group) {
      bracket(group.getItems().get(0));
    } else if (expression instanceof Sum sum) {
      chain(sum.getOperands(), sum.getOperators());
    } else if (expression instanceof Product product) {
      chain(product.getOperands(), product.getOperators());
    } else if (expression instanceof Signed signed) {
      add(signed.getSign());
      operand(signed.getOperand(), true);
    } else {
      Power power = (Power) expression;
      write(power.getBase());
      add("**");
      operand(power.getExponent(), true);
    }
  }

  private void chain(List<Expression> operands, List<String> operators) {
    write(operands.get(0));
    for (int index = 1; index < operands.size(); index++) {
      add(operators.get(index - 1));
      operand(operands.get(index), false);
    }
  }

  /** Brackets settle what programs read differently: a second sign, and a power beside either. */
  private void operand(Expression operand, boolean bracketPower) {
    if (operand instanceof Signed || (bracketPower && operand instanceof Power)) {
      bracket(operand);
    } else {
      write(operand);
    }
  }

  private void bracket(Expression inside) {
    add("(");
    write(inside);
    add(")");
  }

  private void reference(Reference reference) {
    Symbol symbol = Symbols.target(reference).orElse(null);
    boolean isBare = reference.getArguments() == null;
    if (symbol instanceof Predefined && SpecialFunction.named(symbol.getName()).isEmpty()) {
      add(symbol.getName());
      write(reference.getArguments());
    } else if (symbol instanceof Definition definition && isBare && model.isVariable(symbol)) {
      bracket(definition.getValue());
    } else if (symbol != null && isBare && SureFile.definesConstant(model, symbol)) {
      add(symbol.getName());
    } else if (valueOf.apply(reference) instanceof Value.Scalar value) {
      parts.add(state -> bracketIfNegative(value.expr().evaluate(state)));
    } else {
      add(Nodes.name(reference));
    }
  }

  private static String bracketIfNegative(Rational value) {
    return value.signum() < 0 ? "(" + value + ")" : value.toString();
  }

  /** A number with digits on both sides of its point, and E before its exponent. */
  private static String numeral(String written) {
    return written
        .toUpperCase(Locale.ROOT)
        .replace('D', 'E')
        .replaceFirst("^\\.", "0.")
        .replaceFirst("\\.(?!\\d)", ".0");
  }

  private void add(String text) {
    parts.add(state -> text);
  }
}
