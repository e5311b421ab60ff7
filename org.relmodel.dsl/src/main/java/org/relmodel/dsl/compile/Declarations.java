package org.relmodel.dsl.compile;

import java.util.Optional;
import org.relmodel.dsl.ast.Definition;
import org.relmodel.dsl.ast.Expression;
import org.relmodel.dsl.ast.Group;
import org.relmodel.dsl.ast.InputConstant;
import org.relmodel.dsl.ast.Repetition;
import org.relmodel.dsl.ast.Symbol;
import org.relmodel.dsl.source.Code;
import org.relmodel.dsl.syntax.Nodes;
import org.relmodel.engine.expr.Rational;

/** Compiles constants, variable definitions and INPUT. */
final class Declarations {
  private final Environment environment;
  private final ExpressionCompiler compiler;

  Declarations(Environment environment) {
    this.environment = environment;
    compiler = new ExpressionCompiler(environment);
  }

  void define(Definition definition) {
    Expression written = definition.getValue();
    if (isArray(written)) {
      environment.define(definition, array((Group) written));
    } else if (environment.firstVariableIn(written).isPresent()) {
      environment.defineVariable(definition, compiler.with(Reach.GUARDED).compile(written));
    } else {
      Optional<Rational> setting = environment.settings.get(definition.getName());
      Value value = (setting.isPresent() ? compiler.with(Reach.NEVER) : compiler).compile(written);
      boolean isReplaced =
          setting.isPresent() && value.type() != Type.CONDITION && value.type() != Type.LAW;
      environment.define(definition, isReplaced ? Value.number(setting.get()) : value);
    }
    check(definition);
  }

  void input(InputConstant constant) {
    Optional<Value> given = environment.settings.get(constant.getName()).map(Value::number);
    environment.define(constant, given.orElse(new Value.Unknown(Type.NUMBER)));
    check(constant);
  }

  static boolean isArray(Expression written) {
    return written instanceof Group list
        && (list.getItems().size() > 1 || list.getItems().get(0) instanceof Repetition);
  }

  Value array(Group list) {
    return Item.expand(list, compiler, item -> compiler.constant(item, "an array"))
        .filter(items -> items.stream().allMatch(item -> item.value() instanceof Value.Scalar))
        .map(items -> items.stream().map(item -> ((Value.Scalar) item.value()).expr()).toList())
        .map(
            elements ->
                elements.isEmpty()
                    ? compiler.badValue(list, "this array has no elements")
                    : new Value.Array(1, elements))
        .orElse(new Value.Unknown(Type.ARRAY));
  }

  private void check(Symbol symbol) {
    environment.checkUnique(symbol);
    Value value = environment.valueOf(symbol);
    Rational number = value.constant().orElse(Rational.ZERO);
    if (environment.isOption(symbol)
        && (value.type() == Type.ARRAY
            || value.type() == Type.LAW
            || number.signum() < 0
            || !number.isLong())) {
      environment.findings.error(
          Code.VALUE, Nodes.head(symbol), symbol.getName() + " is an option: 0 for off, 1 for on");
    }
  }
}
