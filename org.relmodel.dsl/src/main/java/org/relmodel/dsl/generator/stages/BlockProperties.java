package org.relmodel.dsl.generator.stages;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.commons.lang3.math.NumberUtils;
import org.relmodel.analysis.source.Code;
import org.relmodel.analysis.source.Diagnostic;
import org.relmodel.analysis.source.Prose;
import org.relmodel.dsl.ast.Definition;
import org.relmodel.dsl.ast.Expression;
import org.relmodel.dsl.ast.Group;
import org.relmodel.dsl.ast.NamedBlock;
import org.relmodel.dsl.ast.StageBlock;
import org.relmodel.dsl.ast.Statement;
import org.relmodel.dsl.generator.expression.ArrayCompiler;
import org.relmodel.dsl.generator.expression.Environment;
import org.relmodel.dsl.generator.expression.ExpressionCompiler;
import org.relmodel.dsl.generator.expression.Probabilities;
import org.relmodel.dsl.generator.expression.Value;
import org.relmodel.dsl.scoping.SpecialFunction;
import org.relmodel.dsl.syntax.Construct;
import org.relmodel.dsl.syntax.Nodes;
import org.relmodel.engine.expr.Interval;
import org.relmodel.engine.expr.Rational;
import org.relmodel.engine.model.Parameter;
import org.relmodel.engine.model.Span;

/** The properties of one block: what was written for each, and whether all of it can be used. */
final class BlockProperties {
  final NamedBlock block;
  final ExpressionCompiler compiler;

  private final Environment environment;
  private final BlockKind kind;
  private final Map<Property, Definition> given = new HashMap<>();
  private boolean isValid = true;

  BlockProperties(Environment environment, NamedBlock block) {
    this.environment = environment;
    this.block = block;
    kind = BlockKind.of(block);
    compiler = new ExpressionCompiler(environment);
    for (Statement statement : block.getBody().getStatements()) {
      if (environment.parsed().syntax().isBroken(statement)) {
        isValid = false;
      } else if (statement instanceof Definition definition) {
        read(definition);
      } else if (!kind.statements().contains(Construct.of(statement))) {
        String legal =
            kind.title()
                + " holds only "
                + Prose.listed(
                    Stream.concat(
                            Stream.of("properties"),
                            kind.statements().stream().map(Construct::title))
                        .toList());
        fail(Diagnostic.error(Code.MISPLACED, Nodes.head(statement), legal + "; move this out"));
      }
    }
  }

  String name() {
    return block.getHead().getName();
  }

  /** The keyword and the name, where results are shown. */
  Span head() {
    boolean hasScheme = !kind.scheme().isEmpty();
    return Nodes.head(block)
        .through(hasScheme ? Nodes.scheme((StageBlock) block) : Nodes.head(block.getHead()));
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
    Value value = compile(property, definition.getValue());
    environment.define(definition, value);
    isValid &= !(value instanceof Value.Unknown);
  }

  private Value compile(Property property, Expression written) {
    if (property.equals(Property.IN_USE) && ArrayCompiler.isArray(written)) {
      return new ArrayCompiler(compiler, item -> compiler.constant(item, "an array"))
          .compile((Group) written);
    }
    return property.takes(SpecialFunction.TRUE)
        ? compiler.strict().compile(written)
        : compiler.constantOrDistribution(written, property.name());
  }

  /** Suggests a property by spelling, or by the name that the CARE reports give it. */
  private Diagnostic unknown(Definition definition) {
    String name = definition.getName();
    List<String> names = kind.properties().stream().map(Property::name).toList();
    Diagnostic error =
        Diagnostic.error(
            Code.UNKNOWN_PROPERTY,
            Nodes.head(definition),
            "%s has no property %s; it has %s"
                .formatted(kind.title(), name, String.join(", ", names)));
    return kind.properties().stream()
        .filter(it -> it.reportName().equalsIgnoreCase(name))
        .map(Property::name)
        .findAny()
        .or(() -> Prose.nearest(name, names))
        .map(error::suggesting)
        .orElse(error);
  }

  /** Whether every property so far has a usable value, so that they can be checked together. */
  boolean isValid() {
    return isValid;
  }

  Optional<Expression> written(Property property) {
    return Optional.ofNullable(given.get(property)).map(Definition::getValue);
  }

  Optional<Value> value(Property property) {
    return Optional.ofNullable(given.get(property)).map(environment::valueOf);
  }

  /**
   * The number that was given, if it passes a test; otherwise the default, or 0 if that is no
   * number.
   */
  Rational number(Property property, Predicate<Rational> isRight, String requirement) {
    Value value = value(property).orElse(Value.invalid());
    if (value instanceof Value.Distribution) {
      reject(property + " must be " + requirement + ", not a law", property);
    } else if (value.constant().filter(isRight.negate()).isPresent()) {
      reject(property + " must be " + requirement + ", not " + value.constant().get(), property);
    }
    return value
        .constant()
        .filter(isRight)
        .orElseGet(() -> Rational.of(NumberUtils.toInt(property.byDefault())));
  }

  int count(Property property, int least, int most) {
    String requirement = String.format(Locale.ROOT, "a whole number from %d to %,d", least, most);
    return (int)
        number(
                property,
                it -> new Interval(least, most).contains(it.toWhole().orElse(-1)),
                requirement)
            .toWhole()
            .orElseThrow();
  }

  Rational notNegative(Property property, String noun) {
    return number(property, it -> it.signum() >= 0, "a " + noun + " of 0 or more");
  }

  Rational probability(Property property) {
    return Probabilities.clamp(
            number(
                property, it -> Probabilities.clamp(it).isPresent(), "a probability, within 0..1"))
        .orElseThrow();
  }

  /** TRUE or FALSE; or 1 or 0, so that it can be swept. */
  boolean truth(Property property) {
    if (value(property)
        .filter(it -> it instanceof Value.Scalar && it.constant().isEmpty())
        .isPresent()) {
      reject(property + " must be constant", property);
    }
    return number(property, it -> it.signum() == 0 || it.equals(Rational.ONE), "TRUE or FALSE")
            .signum()
        > 0;
  }

  /**
   * A parameter with a value. It gets a name for exports if that is exactly the value that was
   * written.
   */
  Parameter named(Property property, Rational value, ParameterNames parameters) {
    return written(property)
        .filter(unused -> value(property).flatMap(Value::constant).equals(Optional.of(value)))
        .map(source -> parameters.add(block, property.name(), source, value))
        .orElse(Parameter.unnamed(value));
  }

  /** Reports an error at the first of some properties that was given, or else at the block. */
  void reject(String message, Property... candidates) {
    fail(Diagnostic.error(Code.VALUE, place(candidates), message));
  }

  void reject(Expression part, String message) {
    fail(Diagnostic.error(Code.VALUE, Nodes.span(part), message));
  }

  void warnOfNoEffect(Property property, String reason) {
    if (given.containsKey(property)) {
      environment.warning(Code.NO_EFFECT, place(property), property + " has no effect: " + reason);
    }
  }

  private Span place(Property... candidates) {
    return Arrays.stream(candidates)
        .filter(given::containsKey)
        .findFirst()
        .map(given::get)
        .map(Nodes::span)
        .orElse(Nodes.head(block.getHead()));
  }

  private void fail(Diagnostic error) {
    environment.diagnostics().add(error);
    isValid = false;
  }
}
