package org.relmodel.formats.sure;

import com.google.common.base.Enums;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.BinaryOperator;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.relmodel.analysis.source.Code;
import org.relmodel.analysis.source.Names;
import org.relmodel.engine.expr.EvaluationException;
import org.relmodel.engine.expr.MathFunction;
import org.relmodel.engine.expr.Operation;
import org.relmodel.engine.expr.Rational;
import org.relmodel.engine.model.Span;
import org.relmodel.formats.sure.Incompatibility.Kind;

/**
 * Evaluates SURE's expressions in exact arithmetic while it parses them. The result is empty if the
 * value of a name is unknown.
 */
final class SureEvaluator {
  private static final int MAX_NESTING = 200;

  private final SureLexer lexer;
  private final BiFunction<String, Span, Optional<Rational>> names;
  private final Consumer<Incompatibility> incompatibilities;
  private int nesting;

  SureEvaluator(
      SureLexer lexer,
      BiFunction<String, Span, Optional<Rational>> names,
      Consumer<Incompatibility> incompatibilities) {
    this.incompatibilities = incompatibilities;
    this.lexer = lexer;
    this.names = names;
  }

  /** Throws {@link StatementException} if it is badly written, or has no value. */
  Optional<Rational> expression() {
    int first = lexer.place().offset();
    Optional<Rational> sum = product();
    while (lexer.is("+") || lexer.is("-")) {
      sum =
          apply(
              first, lexer.take().equals("+") ? Rational::add : Rational::subtract, sum, product());
    }
    return sum;
  }

  private Optional<Rational> product() {
    int first = lexer.place().offset();
    Optional<Rational> product = factor(true);
    // ASSIST writes DIV, MOD and CYC between their operands, though SURE has them as functions.
    while (lexer.is("*")
        || lexer.is("/")
        || lexer.is("DIV")
        || lexer.is("MOD")
        || lexer.is("CYC")) {
      if (lexer.isName()) {
        note(Kind.MISSING_FUNCTION, lexer.place());
      }
      String operator = Names.key(lexer.take());
      BinaryOperator<Rational> operation =
          switch (operator) {
            case "*" -> Rational::multiply;
            case "/" -> Rational::divide;
            default -> Operation.valueOf(operator)::apply;
          };
      product = apply(first, operation, product, factor(false));
    }
    return product;
  }

  /** WinSURE allows a minus only before the first factor of a product. */
  private Optional<Rational> factor(boolean isFirst) {
    if (++nesting > MAX_NESTING) {
      throw new StatementException(
          Code.TOO_LARGE,
          lexer.place(),
          "this is nested more than " + MAX_NESTING + " levels deep");
    }
    Span place = lexer.place();
    Optional<Rational> value;
    if (lexer.accept("+")) {
      note(Kind.UNARY_PLUS, place);
      value = factor(isFirst);
    } else if (lexer.accept("-")) {
      if (!isFirst) {
        note(Kind.INNER_MINUS, place);
      }
      value = factor(false).map(Rational::negate);
    } else {
      value = power();
    }
    nesting--;
    return value;
  }

  /** As in WinSURE, {@code ^} is {@code **}: it groups from the right, and binds before a sign. */
  private Optional<Rational> power() {
    int first = lexer.place().offset();
    Optional<Rational> base = primary();
    if (!lexer.accept("**") && !lexer.accept("^")) {
      return base;
    }
    Optional<Rational> exponent = factor(false);
    if (base.equals(exponent) && base.equals(Optional.of(Rational.ZERO))) {
      note(Kind.ZERO_TO_ZERO, lexer.since(first));
    }
    return apply(first, MathFunction::power, base, exponent);
  }

  private void note(Kind kind, Span place) {
    incompatibilities.accept(new Incompatibility(kind, place));
  }

  private Optional<Rational> primary() {
    Span place = lexer.place();
    if (lexer.isNumber()) {
      try {
        String numeral = lexer.take();
        Rational value = Rational.parse(numeral);
        if (WinSureDialect.isTooLong(numeral)) {
          note(Kind.LARGE_WHOLE_NUMBER, place);
        }
        return Optional.of(value);
      } catch (EvaluationException fault) {
        throw new StatementException(Code.VALUE, place, fault.problem());
      } catch (NumberFormatException tooLarge) {
        throw new StatementException(Code.VALUE, place, Rational.OUT_OF_RANGE);
      }
    } else if (isAtBracket()) {
      return arguments(1).get(0);
    } else if (lexer.is("#")) {
      throw new StatementException(
          Code.UNSOLVABLE, place, "the results of earlier runs, such as #L1, are not supported");
    } else if (!lexer.isName()) {
      throw lexer.missing("a value");
    }
    String name = lexer.take();
    return isAtBracket() ? call(Names.key(name), place) : names.apply(name, place);
  }

  private boolean isAtBracket() {
    return lexer.is("(") || lexer.is("[");
  }

  private Optional<Rational> call(String name, Span place) {
    if (!WinSureDialect.hasFunction(name)) {
      note(Kind.MISSING_FUNCTION, place);
    }
    MathFunction function = Enums.getIfPresent(MathFunction.class, name).orNull();
    if (function != null) {
      return apply(
          place.offset(),
          (argument, unused) -> function.apply(argument),
          arguments(1).get(0),
          Optional.of(Rational.ZERO));
    }
    Operation operation = Enums.getIfPresent(Operation.class, name).orNull();
    if (operation == null) {
      throw new StatementException(
          Code.UNDEFINED_NAME, place, name + " is not a function; is a * missing after it?");
    }
    UnaryOperator<Rational> operand =
        EnumSet.range(Operation.DIV, Operation.CYC).contains(operation)
            ? SureEvaluator::nearestWhole
            : it -> it;
    List<Optional<Rational>> both = arguments(2);
    return apply(
        place.offset(), operation::apply, both.get(0).map(operand), both.get(1).map(operand));
  }

  private static Rational nearestWhole(Rational value) {
    return Rational.of(
        value.toBigDecimal(MathContext.DECIMAL128).setScale(0, RoundingMode.HALF_UP));
  }

  private List<Optional<Rational>> arguments(int count) {
    String closing = lexer.take().equals("(") ? ")" : "]";
    List<Optional<Rational>> values = new ArrayList<>(List.of(expression()));
    while (values.size() < count) {
      lexer.require(",");
      values.add(expression());
    }
    lexer.require(closing);
    return values;
  }

  private Optional<Rational> apply(
      int first,
      BinaryOperator<Rational> operation,
      Optional<Rational> left,
      Optional<Rational> right) {
    try {
      return left.flatMap(one -> right.map(other -> operation.apply(one, other)));
    } catch (EvaluationException fault) {
      throw new StatementException(Code.VALUE, lexer.since(first), fault.problem());
    }
  }
}
