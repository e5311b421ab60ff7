package org.relmodel.dsl.export;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.relmodel.dsl.ast.Definition;
import org.relmodel.dsl.ast.DrawnDelay;
import org.relmodel.dsl.ast.ExponentialRate;
import org.relmodel.dsl.ast.Expression;
import org.relmodel.dsl.ast.Moments;
import org.relmodel.dsl.ast.Power;
import org.relmodel.dsl.ast.Rate;
import org.relmodel.dsl.ast.Symbol;
import org.relmodel.dsl.export.SureExpressionWriter.Piece;
import org.relmodel.dsl.generator.expression.Scope;
import org.relmodel.dsl.generator.model.CompiledModel;
import org.relmodel.dsl.syntax.Nodes;
import org.relmodel.engine.care3.stages.Fault;
import org.relmodel.engine.care3.stages.Lowering;
import org.relmodel.engine.care3.stages.RateFactor;
import org.relmodel.engine.expr.Rational;
import org.relmodel.formats.sure.WinSureDialect;

/**
 * An expression in SURE's spelling. Constants keep their names, so that they can be changed in the
 * exported file; a part that SURE cannot evaluate is replaced by its value in a state.
 */
final class SureExpression {
  /** The parts that SURE cannot evaluate, and that have no value that could be written instead. */
  final List<Expression> obstacles;

  private final SureExpressionWriter.Output output;
  private final List<Piece> parts = new ArrayList<>();

  private SureExpression(CompiledModel model, boolean isRate) {
    this(model, isRate, name -> SureNames.exported(model, name));
  }

  private SureExpression(CompiledModel model, boolean isRate, UnaryOperator<String> spelling) {
    output = new SureExpressionWriter.Output(model, isRate, spelling);
    obstacles = output.obstacles;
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
                    text.writer(model.origin(rule).scope())));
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
                text.parts.addAll(
                    text.writer(model.scope()).visit(((Definition) constant).getValue())));
    return text;
  }

  /**
   * A property of a block. Quoted text does not change it, so it is written as a number if such
   * text would.
   */
  static String ofProperty(CompiledModel model, Expression written) {
    if (model.quoted().setsAnything()
        && !model.scope().inRate(written).equals(model.scope().inRules(written))) {
      return WinSureDialect.number(model.scope().inRules(written).constant().orElseThrow());
    }
    SureExpression text = new SureExpression(model, false);
    text.parts.addAll(text.writer(model.scope()).visit(written));
    return text.toString();
  }

  String in(long[] state) {
    return Piece.join(parts, state);
  }

  boolean hasNamedExponent() {
    return !output.namedPowers.isEmpty();
  }

  /** The powers that are written out in a state, although SURE may find them to be 0**0. */
  Stream<Power> doubtfulPowers(long[] state) {
    return output.namedPowers.stream()
        .filter(it -> it.getValue().test(state))
        .map(Map.Entry::getKey);
  }

  /** The text of an expression that does not read the state. */
  @Override
  public String toString() {
    return in(new long[0]);
  }

  /** A transition of fault handling is written as a recovery, with FAST. */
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

  private void rate(Rate rate, SureExpressionWriter writer) {
    if (rate instanceof ExponentialRate exponential) {
      add(exponential.isFast() ? "FAST " : "");
      parts.addAll(writer.visit(exponential.getValue()));
      return;
    } else if (rate instanceof DrawnDelay drawn) {
      add("AFTER " + Nodes.text(drawn.getLaw()));
      return;
    }
    Moments moments = (Moments) rate;
    add("<");
    parts.addAll(writer.visit(moments.getMean()));
    Stream.of(moments.getDeviation(), moments.getFraction())
        .filter(Objects::nonNull)
        .forEach(
            part -> {
              add(",");
              parts.addAll(writer.visit(part));
            });
    add(">");
  }

  private SureExpressionWriter writer(Scope scope) {
    return new SureExpressionWriter(output, scope, Map.of());
  }

  private void add(String text) {
    parts.add(state -> text);
  }
}
