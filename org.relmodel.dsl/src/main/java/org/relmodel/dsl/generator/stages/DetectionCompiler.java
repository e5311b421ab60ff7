package org.relmodel.dsl.generator.stages;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.relmodel.dsl.generator.expression.Value;
import org.relmodel.dsl.scoping.SpecialFunction;
import org.relmodel.engine.care2.detection.DetectionCurve;
import org.relmodel.engine.care2.detection.Detector;
import org.relmodel.engine.expr.Rational;

/** Compiles the properties of a DETECTION and of its detectors. */
final class DetectionCompiler {
  private static final int MAX_PULSES = 200;

  private DetectionCompiler() {}

  /** Empty after an error, or while an INPUT has no value. */
  static Optional<DetectionNumbers> compile(BlockProperties own, List<BlockProperties> inner) {
    double check = own.probability(SchemeProperty.SPARE_CHECK).doubleValue();
    double checkTime = own.notNegative(SchemeProperty.SPARE_CHECK_TIME, "time").doubleValue();
    List<Detector> detectors = inner.stream().map(DetectionCompiler::detector).toList();
    boolean isValid = own.isValid() && inner.stream().allMatch(BlockProperties::isValid);
    return isValid
        ? Optional.of(new DetectionNumbers(detectors, check, checkTime))
        : Optional.empty();
  }

  private static Detector detector(BlockProperties properties) {
    DetectionCurve detect = curve(properties, SchemeProperty.DETECT).orElse(DetectionCurve.AT_ONCE);
    Rational period =
        properties.number(SchemeProperty.PERIOD, it -> it.signum() > 0, "a positive time");
    if (period.signum() > 0 && period.doubleValue() < detect.duration()) {
      properties.reject("PERIOD is shorter than one run of DETECT", SchemeProperty.PERIOD);
    }
    return new Detector(
        detect,
        properties.notNegative(SchemeProperty.DETECT_DELAY, "time"),
        period,
        curve(properties, SchemeProperty.ISOLATE).orElse(DetectionCurve.AT_ONCE),
        properties.notNegative(SchemeProperty.ISOLATE_DELAY, "time").doubleValue(),
        recovery(properties, SchemeProperty.CONTAIN),
        recovery(properties, SchemeProperty.CATCH_UP));
  }

  private static DetectionCurve recovery(BlockProperties properties, Property property) {
    DetectionCurve curve = curve(properties, property).orElse(DetectionCurve.ALWAYS);
    if (curve.isImpulse()) {
      properties.reject(property + " is a chance over time: FLAT, DECAY or PULSES", property);
    } else if (curve.chance() * (1 + curve.floor()) > 1 + 1e-9) {
      properties.reject(property + " begins at p*(1 + floor), which must be within 0..1", property);
    }
    return curve;
  }

  private static Optional<DetectionCurve> curve(BlockProperties properties, Property property) {
    Value value = properties.value(property).orElse(Value.invalid());
    if (!(value instanceof Value.Distribution distribution && distribution.kind().isCurve())) {
      if (!(value instanceof Value.Unknown)) {
        properties.reject(property + " must be a curve: IMPULSE, FLAT, DECAY or PULSES", property);
      }
      return Optional.empty();
    }
    double[] given =
        Arrays.copyOf(
            distribution.values().stream().mapToDouble(Rational::doubleValue).toArray(), 4);
    if (distribution.kind() != SpecialFunction.PULSES) {
      return Optional.of(DetectionCurve.decay(given[0], given[1], given[2], given[3]));
    }
    if (given[2] > given[3] || given[1] > MAX_PULSES * given[3]) {
      properties.reject(
          "PULSES needs a width within its period, and has at most " + MAX_PULSES + " pulses",
          property);
    }
    return Optional.of(DetectionCurve.pulses(given[0], given[1], given[2], given[3]));
  }
}
