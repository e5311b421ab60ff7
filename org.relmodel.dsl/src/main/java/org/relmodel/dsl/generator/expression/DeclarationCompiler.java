package org.relmodel.dsl.generator.expression;

import com.google.common.collect.Streams;
import java.util.Optional;
import java.util.function.Function;
import org.relmodel.analysis.source.Code;
import org.relmodel.dsl.ast.Definition;
import org.relmodel.dsl.ast.Expression;
import org.relmodel.dsl.ast.Group;
import org.relmodel.dsl.ast.InputConstant;
import org.relmodel.dsl.ast.InputItem;
import org.relmodel.dsl.ast.Macro;
import org.relmodel.dsl.ast.Symbol;
import org.relmodel.dsl.syntax.Nodes;
import org.relmodel.dsl.syntax.TokenKind;
import org.relmodel.engine.expr.Rational;

/** Compiles constants, variable definitions, macros and INPUT. */
public final class DeclarationCompiler {
  private final Environment environment;
  private final ExpressionCompiler compiler;

  public DeclarationCompiler(Environment environment) {
    this.environment = environment;
    compiler = new ExpressionCompiler(environment);
  }

  public void define(Definition definition) {
    define(definition, definition.getValue(), definition.isTruth());
  }

  public void define(Macro macro) {
    environment.macros().checkReads(macro);
    if (!MacroExpander.is(macro, TokenKind.VARIABLE)) {
      environment.checkUnique(macro);
      environment.macros().define(macro);
    } else if (macro.getParameters().isEmpty()) {
      define(macro, macro.getValue(), macro.isTruth());
    } else {
      environment.reject(
          Code.TYPE,
          macro.getParameters().get(0),
          "a VARIABLE takes no parameters, but an IMPLICIT does");
    }
  }

  private void define(Symbol symbol, Expression written, boolean isBoolean) {
    if (environment.firstVariableIn(written).isPresent()) {
      environment.defineVariable(
          symbol, compile(written, isBoolean, compiler.with(EvaluationMode.GUARDED)));
    } else {
      boolean isSet =
          environment.settings().get(symbol.getName()).isPresent()
              && !ArrayCompiler.isArray(written);
      Value value =
          withGivenElements(
              symbol,
              compile(written, isBoolean, isSet ? compiler.with(EvaluationMode.NEVER) : compiler));
      environment.define(
          symbol,
          isSet && value.type() != Type.DISTRIBUTION
              ? fromSettings(symbol, value.type() == Type.CONDITION)
              : value);
      // SURE evaluates a constant again, with the values that quoted text has set.
      boolean mayDiffer =
          !isSet && !(value instanceof Value.Unknown) && environment.quoted().setsAnything();
      environment.defineForRates(
          symbol,
          mayDiffer
              ? withGivenElements(symbol, compile(written, isBoolean, compiler.inRate(true)))
              : environment.valueOf(symbol));
    }
    check(symbol);
  }

  private Value withGivenElements(Symbol symbol, Value value) {
    boolean isAnyGiven =
        environment.settings().values().keySet().stream().anyMatch(it -> it.endsWith("]"));
    return isAnyGiven && value instanceof Value.Array array && array.element() == Type.NUMBER
        ? new Value.Array(
            Type.NUMBER,
            array.shape(),
            Streams.zip(
                    array.names(symbol.getName()),
                    array.items().stream(),
                    (name, item) ->
                        environment.settings().get(name).map(Value::number).orElse(item))
                .toList())
        : value;
  }

  public static Value compile(Expression written, boolean isBoolean, ExpressionCompiler compiler) {
    Function<Expression, Value> valueOf = isBoolean ? compiler::condition : compiler::compile;
    return ArrayCompiler.isArray(written)
        ? new ArrayCompiler(compiler, valueOf).compile((Group) written)
        : valueOf.apply(written);
  }

  public void input(InputItem item) {
    InputConstant constant = item.getConstant();
    environment.define(constant, fromSettings(constant, item.isTruth()));
    environment.defineForRates(constant, environment.valueOf(constant));
    check(constant);
  }

  private Value fromSettings(Symbol symbol, boolean isBoolean) {
    Optional<Rational> value = environment.settings().get(symbol.getName());
    if (!isBoolean) {
      return Value.of(value);
    }
    if (value.filter(it -> it.signum() != 0 && !it.equals(Rational.ONE)).isPresent()) {
      environment.error(
          Code.VALUE,
          Nodes.head(symbol),
          "%s is TRUE or FALSE, not %s".formatted(symbol.getName(), value.get()));
    }
    return value
        .<Value>map(it -> Value.truth(it.signum() != 0))
        .orElse(new Value.Unknown(Type.CONDITION));
  }

  private void check(Symbol symbol) {
    environment.checkUnique(symbol);
    Value value = environment.valueOf(symbol);
    Rational number = value.constant().orElse(Rational.ZERO);
    if (environment.isOption(symbol)) {
      if (value.type() == Type.ARRAY
          || value.type() == Type.DISTRIBUTION
          || number.signum() < 0
          || !number.isLong()) {
        environment.error(
            Code.VALUE,
            Nodes.head(symbol),
            symbol.getName() + " is an option: 0 for off, 1 for on");
      }
      environment
          .options()
          .set(
              OptionConstant.named(symbol.getName()).orElseThrow(),
              symbol,
              number.toWhole().orElse(0));
    } else if (symbol.getName().equalsIgnoreCase(TokenKind.TRIM.name())
        && !environment.parsed().symbols().isUsed(symbol)) {
      environment.options().noteTrimming(symbol, number.signum());
    }
  }
}
