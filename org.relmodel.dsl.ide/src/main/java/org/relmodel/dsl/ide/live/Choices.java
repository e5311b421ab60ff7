package org.relmodel.dsl.ide.live;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.relmodel.analysis.io.UsageException;
import org.relmodel.analysis.model.Settings;
import org.relmodel.analysis.source.Decimals;
import org.relmodel.dsl.model.ConstantExpressions;
import org.relmodel.engine.expr.Rational;

/**
 * What a user has chosen for one document.
 *
 * @param inputs values for its INPUTs
 * @param times mission times, in rising order; if there are none, the model's own
 */
public record Choices(Settings inputs, List<Double> times) {

  public static final Choices NONE = new Choices(Settings.NONE, List.of());

  public Choices {
    times = times.stream().distinct().sorted().toList();
  }

  /**
   * Reads what was typed into a form, or throws {@link UsageException}. A blank field chooses
   * nothing.
   */
  public static Choices typed(Map<String, String> inputs, String times) {
    Settings settings = Settings.NONE;
    for (Map.Entry<String, String> field : inputs.entrySet()) {
      if (!field.getValue().isBlank()) {
        settings =
            settings.with(
                field.getKey(),
                ConstantExpressions.NUMBERS.value(field.getKey(), field.getValue()));
      }
    }
    return new Choices(
        settings,
        times.isBlank() ? List.of() : ConstantExpressions.NUMBERS.times("the time", times));
  }

  public String timesAsTyped() {
    return times.stream().map(Decimals::plain).collect(joining(", "));
  }

  /** The one time that the live answer and an export are for: the longest. */
  public Optional<Double> time() {
    return times.stream().max(Double::compare);
  }

  /**
   * Sets a value. TIME is the mission time, however it is given, so the latest choice of it counts.
   */
  public Choices with(String name, Rational value) {
    return name.equalsIgnoreCase(Settings.TIME)
        ? new Choices(inputs, List.of(value.doubleValue()))
        : new Choices(inputs.with(name, value), times);
  }

  /** Takes a value away. */
  public Choices without(String name) {
    return name.equalsIgnoreCase(Settings.TIME)
        ? new Choices(inputs, List.of())
        : new Choices(
            inputs.only(
                inputs.values().keySet().stream()
                    .filter(it -> !it.equalsIgnoreCase(name))
                    .toList()),
            times);
  }

  /** The inputs, with the mission time as TIME. */
  public Settings settings() {
    return withTime(inputs);
  }

  /** Other settings, with the mission time as TIME. */
  public Settings withTime(Settings others) {
    return time()
        .map(it -> others.with(Settings.TIME, Rational.of(BigDecimal.valueOf(it))))
        .orElse(others);
  }
}
