package org.relmodel.engine.care3.stages;

import org.relmodel.engine.model.Parameter;

/** An exponential delay with a rate, or a uniform one from 0 up to a limit. */
public record Delay(Parameter parameter, boolean isUniform) {
  /** The probability that it lasts longer than a time. */
  double survival(double time) {
    double value = parameter.value().doubleValue();
    return isUniform ? Math.max(0, 1 - time / value) : Math.exp(-value * time);
  }

  /** Its density at a time before its limit. */
  double density(double time) {
    double value = parameter.value().doubleValue();
    return isUniform ? 1 / value : value * survival(time);
  }

  double limit() {
    return isUniform ? parameter.value().doubleValue() : Double.POSITIVE_INFINITY;
  }

  /** Its exponential rate; 0 for a uniform delay. */
  double decay() {
    return isUniform ? 0 : parameter.value().doubleValue();
  }
}
