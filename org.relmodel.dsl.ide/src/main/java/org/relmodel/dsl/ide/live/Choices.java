package org.relmodel.dsl.ide.live;

import java.math.BigDecimal;
import java.util.Optional;
import org.relmodel.dsl.compile.Settings;
import org.relmodel.engine.expr.Rational;

/**
 * What a user has chosen for one document.
 *
 * @param inputs values for its INPUTs
 * @param time the mission time; if empty, the model's own
 */
public record Choices(Settings inputs, Optional<Double> time) {

  public static final Choices NONE = new Choices(Settings.NONE, Optional.empty());

  /**
   * Sets a value. TIME is the mission time, however it is given, so the latest choice of it counts.
   */
  public Choices with(String name, Rational value) {
    return name.equalsIgnoreCase(Settings.TIME)
        ? new Choices(inputs, Optional.of(value.doubleValue()))
        : new Choices(inputs.with(name, value), time);
  }

  /** The inputs, with the mission time as TIME. */
  public Settings settings() {
    return withTime(inputs);
  }

  /** Other settings, with the mission time as TIME. */
  public Settings withTime(Settings others) {
    return time.map(it -> others.with(Settings.TIME, Rational.of(BigDecimal.valueOf(it))))
        .orElse(others);
  }
}
