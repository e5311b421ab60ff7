package org.relmodel.dsl.export;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.relmodel.dsl.ast.Definition;
import org.relmodel.dsl.ast.DrawnDelay;
import org.relmodel.dsl.ast.ExponentialRate;
import org.relmodel.dsl.ast.Expression;
import org.relmodel.dsl.ast.Group;
import org.relmodel.dsl.ast.JoinedName;
import org.relmodel.dsl.ast.Literal;
import org.relmodel.dsl.ast.Macro;
import org.relmodel.dsl.ast.MacroParameter;
import org.relmodel.dsl.ast.Moments;
import org.relmodel.dsl.ast.Power;
import org.relmodel.dsl.ast.Predefined;
import org.relmodel.dsl.ast.Product;
import org.relmodel.dsl.ast.Rate;
import org.relmodel.dsl.ast.Reference;
import org.relmodel.dsl.ast.Signed;
import org.relmodel.dsl.ast.Sum;
import org.relmodel.dsl.ast.Symbol;
import org.relmodel.dsl.generator.expression.Scope;
import org.relmodel.dsl.generator.expression.Value;
import org.relmodel.dsl.generator.model.CompiledModel;
import org.relmodel.dsl.scoping.Symbols;
import org.relmodel.dsl.syntax.Nodes;
import org.relmodel.engine.care3.stages.Fault;
import org.relmodel.engine.care3.stages.Lowering;
import org.relmodel.engine.care3.stages.RateFactor;
import org.relmodel.engine.expr.Rational;
import org.relmodel.formats.sure.WinSureDialect;

/**
 * An expression in SURE's spelling. Constants keep their names, so that they can be changed in the
 * exported file; whatever SURE cannot know gives way to its value in a state.
 */
final class SureExpression {
  /** What the names mean, and what a call has put in place of each parameter. */
  private record Context(Scope scope, Map<Symbol, Runnable> arguments) {}

  /** The parts that SURE cannot work out, and that have no value that could stand in for them. */
  final List<Expression> obstacles = new ArrayList<>();

  /** The powers with a name in the exponent, each with the states in which it may be 0**0. */
  private final List<Map.Entry<Power, Predicate<long[]>>> namedPowers = new ArrayList<>();

  private final CompiledModel model;
  private final boolean isRate;
  private final UnaryOperator<String> spelling;
  private final List<Function<long[], String>> parts = new ArrayList<>();
  private int namesWritten;

  private SureExpression(CompiledModel model, boolean isRate) {
    this(model, isRate, name -> SureNames.exported(model, name));
  }

  private SureExpression(CompiledModel model, boolean isRate, UnaryOperator<String> spelling) {
    this.spelling = spelling;
    this.model = model;
    this.isRate = isRate;
  }

  /** The right-hand side of a rule's transitions, with a spelling for the names of constants. */
  static SureExpression ofRule(CompiledModel model, int rule, UnaryOperator<String> spelling) {
    SureExpression text = new SureExpression(model, true, spelling);
    model
        .lowering()
        .flatMap(it -> it.term(rule))
        .ifPresentOrElse(
            text::term,
            () ->
                text.rate(
                    model.origin(rule).transition().getRate(),
                    new Context(model.origin(rule).scope(), Map.of())));
    return text;
  }

  /** The value of a constant: as it was written, unless it was given from outside. */
  static SureExpression ofConstant(CompiledModel model, Symbol constant) {
    SureExpression text = new SureExpression(model, false);
    model
        .settings()
        .get(constant.getName())
        .ifPresentOrElse(
            value -> text.add(WinSureDialect.number(value)),
            () ->
                text.write(
                    ((Definition) constant).getValue(), new Context(model.scope(), Map.of())));
    return text;
  }

  /**
   * A property of a block. Quoted text has no say in it, so it keeps no name that such text sets.
   */
  static String ofProperty(CompiledModel model, Expression written) {
    if (model.quoted().setsAnything()
        && !model.scope().inRate(written).equals(model.scope().inRules(written))) {
      return WinSureDialect.number(model.scope().inRules(written).constant().orElseThrow());
    }
    SureExpression text = new SureExpression(model, false);
    text.write(written, new Context(model.scope(), Map.of()));
    return text.toString();
  }

  String in(long[] state) {
    return join(parts, state);
  }

  private static String join(List<Function<long[], String>> parts, long[] state) {
    StringBuilder text = new StringBuilder();
    parts.forEach(part -> text.append(part.apply(state)));
    return text.toString();
  }

  boolean hasNamedExponent() {
    return !namedPowers.isEmpty();
  }

  /** The powers that are written out in a state, although SURE may find them to be 0**0. */
  Stream<Power> doubtfulPowers(long[] state) {
    return namedPowers.stream().filter(it -> it.getValue().test(state)).map(Map.Entry::getKey);
  }

  /** For one that reads no state. */
  @Override
  public String toString() {
    return in(new long[0]);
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
    return count.equals(Rational.ONE) ? "" : WinSureDialect.number(count) + "*";
  }

  private static String factor(RateFactor factor) {
    String name = factor.parameter().name();
    if (name.isEmpty()) {
      return WinSureDialect.number(factor.value());
    }
    return factor.isComplement() ? "(1-" + name + ")" : name;
  }

  private void rate(Rate rate, Context context) {
    if (rate instanceof ExponentialRate exponential) {
      add(exponential.isFast() ? "FAST " : "");
      write(exponential.getValue(), context);
      return;
    } else if (rate instanceof DrawnDelay drawn) {
      add("AFTER " + Nodes.text(drawn.getLaw()));
      return;
    }
    Moments moments = (Moments) rate;
    add("<");
    write(moments.getMean(), context);
    Stream.of(moments.getDeviation(), moments.getFraction())
        .filter(Objects::nonNull)
        .forEach(
            part -> {
              add(",");
              write(part, context);
            });
    add(">");
  }

  private void write(Expression expression, Context context) {
    if (expression instanceof Literal literal) {
      add(numeral(literal.getText()));
    } else if (expression instanceof Reference reference) {
      reference(reference, context);
    } else if (expression instanceof Group group) {
      bracket(group.getItems().get(0), context);
    } else if (expression instanceof Sum sum) {
      chain(sum.getOperands(), sum.getOperators(), context);
    } else if (expression instanceof Product product
        && Set.of("*", "/").containsAll(product.getOperators())) {
      chain(product.getOperands(), product.getOperators(), context);
    } else if (expression instanceof Signed signed) {
      add(signed.getSign().equals("-") ? "-" : "");
      operand(signed.getOperand(), true, context);
    } else if (expression instanceof Power power) {
      power(power, context);
    } else if (expression instanceof JoinedName joined
        && context.scope.inRules(joined.getIndex()) instanceof Value.Scalar index) {
      namesWritten++;
      parts.add(state -> named(joined.getStem() + index.expr().evaluate(state)));
    } else {
      byValue(expression, context);
    }
  }

  /**
   * WinSURE takes 0**0 for 0, so a power with the exponent 0 is written as 1. It is kept only if
   * its base is not 0 and its exponent has a name, which the user may wish to change.
   */
  private void power(Power power, Context context) {
    int first = parts.size();
    write(power.getBase(), context);
    add("**");
    int namesBefore = namesWritten;
    operand(power.getExponent(), true, context);
    boolean hasName = namesWritten > namesBefore;
    List<Function<long[], String>> own = List.copyOf(parts.subList(first, parts.size()));
    parts.subList(first, parts.size()).clear();

    KnownValue base = KnownValue.of(power.getBase(), context.scope, isRate);
    KnownValue exponent = KnownValue.of(power.getExponent(), context.scope, isRate);
    Predicate<long[]> isOne =
        state -> exponent.isZero(state) && (!hasName || base.mayBeZero(state));
    parts.add(state -> isOne.test(state) ? "1" : join(own, state));
    if (hasName) {
      namedPowers.add(
          Map.entry(
              power,
              state ->
                  exponent.mayBeZero(state) && !exponent.isZero(state) && base.mayBeZero(state)));
    }
  }

  private void chain(List<Expression> operands, List<String> operators, Context context) {
    write(operands.get(0), context);
    for (int index = 1; index < operands.size(); index++) {
      add(operators.get(index - 1));
      operand(operands.get(index), false, context);
    }
  }

  /** Brackets settle what programs read differently: a second sign, and a power beside either. */
  private void operand(Expression operand, boolean bracketPower, Context context) {
    if (operand instanceof Signed || (bracketPower && operand instanceof Power)) {
      bracket(operand, context);
    } else {
      write(operand, context);
    }
  }

  private void bracket(Expression inside, Context context) {
    add("(");
    write(inside, context);
    add(")");
  }

  private void reference(Reference reference, Context context) {
    Symbol symbol = Symbols.target(reference).orElse(null);
    boolean isBare = reference.getArguments() == null;
    if (symbol == null) {
      namesWritten++;
      add(named(Nodes.name(reference)));
    } else if (symbol instanceof Predefined) {
      function(symbol.getName(), reference, context);
    } else if (isBare && context.arguments.containsKey(symbol)) {
      context.arguments.get(symbol).run();
    } else if (symbol instanceof Macro macro && (isBare || !reference.getArguments().isSquare())) {
      bracket(macro.getValue(), call(macro, reference, context));
    } else if (symbol instanceof Definition definition && isBare && model.isVariable(symbol)) {
      bracket(definition.getValue(), context);
    } else if (isBare && SureFile.definesConstant(model, symbol)) {
      namesWritten++;
      add(spelling.apply(symbol.getName()));
    } else {
      byValue(reference, context);
    }
  }

  /**
   * A name that the export does not define has its value written in, if one was given from outside.
   */
  private String named(String name) {
    boolean isDefined =
        model.quoted().names(name) || !model.parsed().symbols().named(name).isEmpty();
    return model
        .settings()
        .get(name)
        .filter(unused -> !isDefined)
        .map(SureExpression::bracketIfNegative)
        .orElseGet(() -> spelling.apply(name));
  }

  private Context call(Macro macro, Reference call, Context caller) {
    Map<Symbol, Runnable> arguments = new HashMap<>();
    for (MacroParameter parameter : macro.getParameters()) {
      Expression argument = call.getArguments().getItems().get(arguments.size());
      arguments.put(parameter, () -> bracket(argument, caller));
    }
    return new Context(caller.scope.within(macro, call), arguments);
  }

  private void function(String name, Reference call, Context context) {
    if (WinSureDialect.hasFunction(name)) {
      add(name);
      write(call.getArguments(), context);
    } else if (name.equals("TAN")) {
      add("(SIN");
      write(call.getArguments(), context);
      add("/COS");
      write(call.getArguments(), context);
      add(")");
    } else {
      byValue(call, context);
    }
  }

  /**
   * A constant is worked out where it stands, so only a value that quoted text leaves alone will
   * do.
   */
  private void byValue(Expression part, Context context) {
    if (context.scope.inRate(part) instanceof Value.Scalar value
        && (isRate || value.equals(context.scope.inRules(part)))) {
      parts.add(state -> bracketIfNegative(value.expr().evaluate(state)));
    } else {
      obstacles.add(part);
      add(Nodes.text(part));
    }
  }

  private static String bracketIfNegative(Rational value) {
    String text = WinSureDialect.number(value);
    return value.signum() < 0 ? "(" + text + ")" : text;
  }

  /** A number with digits on both sides of its point, and E before its exponent. */
  private static String numeral(String written) {
    return WinSureDialect.numeral(written)
        .toUpperCase(Locale.ROOT)
        .replace('D', 'E')
        .replaceFirst("^\\.", "0.")
        .replaceFirst("\\.(?!\\d)", ".0");
  }

  private void add(String text) {
    parts.add(state -> text);
  }
}
