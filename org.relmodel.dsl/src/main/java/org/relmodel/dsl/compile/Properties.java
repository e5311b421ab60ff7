package org.relmodel.dsl.compile;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.relmodel.dsl.ast.Definition;
import org.relmodel.dsl.ast.Expression;
import org.relmodel.dsl.ast.FaultLine;
import org.relmodel.dsl.ast.Group;
import org.relmodel.dsl.ast.NamedBlock;
import org.relmodel.dsl.ast.StageBlock;
import org.relmodel.dsl.ast.Statement;
import org.relmodel.dsl.source.Code;
import org.relmodel.dsl.source.Diagnostic;
import org.relmodel.dsl.source.Prose;
import org.relmodel.dsl.syntax.Nodes;
import org.relmodel.engine.expr.Rational;
import org.relmodel.engine.model.Span;

/** The properties of one block: what was written for each, and whether all of it can be used. */
final class Properties {
  final NamedBlock block;
  final ExpressionCompiler compiler;

  private final Environment environment;
  private final Map<Property, Definition> given = new HashMap<>();
  private boolean isSound = true;

  Properties(Environment environment, NamedBlock block) {
    this.environment = environment;
    this.block = block;
    compiler = new ExpressionCompiler(environment);
    for (Statement statement : block.getBody().getStatements()) {
      if (environment.parsed.syntax().isBroken(statement)) {
        isSound = false;
      } else if (statement instanceof Definition definition) {
        read(definition);
      } else if (!(statement instanceof FaultLine && block instanceof StageBlock)) {
        String legal =
            block instanceof StageBlock
                ? "a STAGE holds only properties and FAULT"
                : "a FAULTTYPE holds only properties";
        fail(Diagnostic.error(Code.MISPLACED, Nodes.head(statement), legal + "; move this out"));
      }
    }
  }

  private void read(Definition definition) {
    Property property = Property.setBy(definition).orElse(null);
    if (property == null) {
      fail(unknown(definition));
      return;
    }
    Definition earlier = given.putIfAbsent(property, definition);
    if (earlier != null) {
      fail(
          Diagnostic.error(
              Code.DUPLICATE,
              Nodes.head(definition),
              "%s is already set, in line %s".formatted(property, environment.lineOf(earlier))));
    }
    Expression written = definition.getValue();
    Value value =
        property.equals(Property.IN_USE) && Declarations.isArray(written)
            ? new Declarations(environment).array((Group) written)
            : compiler.constantOrLaw(written, property.name());
    environment.define(definition, value);
    isSound &= !(value instanceof Value.Unknown);
  }

  /** Someone who knows CARE III may well write its name for the property. */
  private Diagnostic unknown(Definition definition) {
    String name = definition.getName();
    List<Property> known = Property.of(block);
    List<String> names = known.stream().map(Property::name).toList();
    Diagnostic error =
        Diagnostic.error(
            Code.UNKNOWN_PROPERTY,
            Nodes.head(definition),
            "a %s has no property %s"
                .formatted(block instanceof StageBlock ? "STAGE" : "FAULTTYPE", name));
    return known.stream()
        .filter(it -> it.original().equalsIgnoreCase(name))
        .map(Property::name)
        .findAny()
        .or(() -> Prose.nearest(name, names))
        .map(error::suggesting)
        .orElse(error.plus("; it has " + String.join(", ", names)));
  }

  /** Whether every property so far has a usable value, so that they can be checked together. */
  boolean isSound() {
    return isSound;
  }

  Optional<Expression> written(Property property) {
    return Optional.ofNullable(given.get(property)).map(Definition::getValue);
  }

  Optional<Value> value(Property property) {
    return Optional.ofNullable(given.get(property)).map(environment::valueOf);
  }

  /** The number that was given, if it passes a test, and otherwise the default. */
  Rational number(Property property, Predicate<Rational> isRight, String requirement) {
    Value value = value(property).orElse(Value.invalid());
    if (value instanceof Value.Law) {
      reject(property + " must be " + requirement + ", not a law", property);
    } else if (value.constant().filter(isRight.negate()).isPresent()) {
      reject(property + " must be " + requirement + ", not " + value.constant().get(), property);
    }
    return value.constant().filter(isRight).orElseGet(() -> Rational.parse(property.byDefault()));
  }

  /** Reports an error at the first of some properties that was given, or else at the block. */
  void reject(String message, Property... blamed) {
    fail(Diagnostic.error(Code.VALUE, place(blamed), message));
  }

  void warnIdle(Property property, String reason) {
    if (given.containsKey(property)) {
      environment.findings.warning(
          Code.NO_EFFECT, place(property), property + " has no effect: " + reason);
    }
  }

  private Span place(Property... blamed) {
    return Arrays.stream(blamed)
        .filter(given::containsKey)
        .findFirst()
        .map(given::get)
        .map(Nodes::span)
        .orElse(Nodes.head(block.getHead()));
  }

  private void fail(Diagnostic error) {
    environment.findings.add(error);
    isSound = false;
  }
}
