package org.relmodel.dsl.generator.stages;

import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.relmodel.dsl.generator.expression.Value;
import org.relmodel.dsl.scoping.SpecialFunction;
import org.relmodel.dsl.syntax.Nodes;
import org.relmodel.engine.care3.stages.Delay;
import org.relmodel.engine.care3.stages.FaultType;
import org.relmodel.engine.expr.Rational;
import org.relmodel.engine.model.Parameter;

/** Compiles a FAULTTYPE, with the checks that CARE III's input program made. */
final class FaultTypeCompiler {
  private final BlockProperties properties;
  private final ParameterNames parameters;

  FaultTypeCompiler(BlockProperties properties, ParameterNames parameters) {
    this.properties = properties;
    this.parameters = parameters;
  }

  /** Empty after an error, or while an INPUT has no value. */
  Optional<FaultType> compile() {
    FaultType type =
        new FaultType(
            properties.block.getHead().getName(),
            Nodes.head(properties.block.getHead()),
            delay(Property.DETECT),
            delay(Property.ERROR),
            delay(Property.PROPAGATE),
            probability(Property.COVERAGE),
            rate(Property.TO_BENIGN),
            rate(Property.TO_ACTIVE),
            probability(Property.REMOVE_ACTIVE),
            probability(Property.REMOVE_BENIGN));
    if (properties.isValid()) {
      requireRemoval(type);
    }
    if (properties.isValid()) {
      warnOfIneffectiveProperties(type);
    }
    return Optional.of(type).filter(unused -> properties.isValid());
  }

  private void requireRemoval(FaultType type) {
    boolean isDetected = type.detect().parameter().isPositive();
    if (!isDetected && !type.error().parameter().isPositive()) {
      properties.reject(
          "DETECT and ERROR are both 0, so this fault would never be found",
          Property.DETECT,
          Property.ERROR);
    } else if (!isDetected && !type.propagate().parameter().isPositive()) {
      properties.reject(
          "DETECT and PROPAGATE are both 0, so this fault would never be found",
          Property.PROPAGATE,
          Property.DETECT,
          Property.ERROR);
    } else if (!type.removeActive().isPositive()) {
      Stream.of(
              Map.entry(Property.TO_BENIGN, type.toBenign()),
              Map.entry(Property.REMOVE_BENIGN, type.removeBenign()),
              Map.entry(Property.ERROR, type.error().parameter()),
              Map.entry(Property.PROPAGATE, type.propagate().parameter()))
          .filter(neededWhenBenign -> !neededWhenBenign.getValue().isPositive())
          .findFirst()
          .ifPresent(
              zero ->
                  properties.reject(
                      "REMOVE_ACTIVE and %s are both 0, so the module would never be removed"
                          .formatted(zero.getKey()),
                      Property.REMOVE_ACTIVE));
    }
  }

  private void warnOfIneffectiveProperties(FaultType type) {
    boolean makesErrors = type.error().parameter().isPositive();
    boolean propagates = type.propagate().parameter().isPositive();
    if (!(makesErrors && propagates) && !type.coverage().value().equals(Rational.ONE)) {
      properties.warnOfNoEffect(
          Property.COVERAGE,
          "it applies to a propagated error, and %s is 0"
              .formatted(makesErrors ? Property.PROPAGATE : Property.ERROR));
    }
    if (!type.toBenign().isPositive() && type.toActive().isPositive()) {
      properties.warnOfNoEffect(Property.TO_ACTIVE, "TO_BENIGN is 0, so the fault is never benign");
    }
  }

  private Delay delay(Property property) {
    if (!(properties.value(property).orElse(null) instanceof Value.Distribution distribution)) {
      return new Delay(rate(property), false);
    }
    boolean isUniform = distribution.kind() == SpecialFunction.UNIFORM;
    if (isUniform
        ? distribution.values().get(0).signum() != 0
        : distribution.kind() != SpecialFunction.EXPONENTIAL) {
      properties.reject(property + " is a rate, or UNIFORM(0, t)", property);
    }
    int last = distribution.values().size() - 1;
    Rational value = distribution.values().get(last);
    if (value.signum() == 0) {
      properties.reject(
          distribution.written().get(last),
          "the last parameter of %s must be positive here, not 0".formatted(distribution.kind()));
    } else if (isUniform && value.doubleValue() < 1e-100) {
      properties.reject("this delay is too short to compute with: the least is 1E-100", property);
    }
    return new Delay(
        parameters.add(properties.block, property.name(), distribution.written().get(last), value),
        isUniform);
  }

  private Parameter rate(Property property) {
    return properties.named(property, properties.notNegative(property, "rate"), parameters);
  }

  private Parameter probability(Property property) {
    return properties.named(property, properties.probability(property), parameters);
  }
}
