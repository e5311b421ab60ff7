package org.relmodel.analysis.model;

import static java.util.stream.Collectors.joining;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.relmodel.engine.expr.Rational;

/**
 * Values given from outside, for INPUTs or in place of constants. Letter case is ignored.
 *
 * @param variable the name among them that is the model's own swept one, and replaces nothing; or
 *     empty
 */
public record Settings(Map<String, Rational> values, String variable) {
  /** The name that stands for the mission time. */
  public static final String TIME = "TIME";

  public static final Settings NONE = new Settings(Map.of(), "");

  public Settings {
    values = Collections.unmodifiableMap(new LinkedHashMap<>(values));
  }

  /** The value of a name, whether it is set or swept. */
  public Optional<Rational> find(String name) {
    return values.entrySet().stream()
        .filter(entry -> entry.getKey().equalsIgnoreCase(name))
        .map(Map.Entry::getValue)
        .findAny();
  }

  /** A value that takes the place of every definition of a name. */
  public Optional<Rational> get(String name) {
    return name.equalsIgnoreCase(variable) ? Optional.empty() : find(name);
  }

  /**
   * The current value of the model's own swept variable. It applies from the statement that gives
   * its range.
   */
  public Optional<Rational> swept(String name) {
    return name.equalsIgnoreCase(variable) ? find(name) : Optional.empty();
  }

  /** The settings of the given names only, in the order and spelling of that list. */
  public Settings only(List<String> names) {
    Map<String, Rational> kept = new LinkedHashMap<>();
    names.forEach(name -> get(name).ifPresent(value -> kept.put(name, value)));
    return new Settings(kept, "");
  }

  /** As {@code N = 3, C = 0.9}; empty if there are none. */
  public String describe() {
    return values.entrySet().stream()
        .map(it -> it.getKey() + " = " + it.getValue())
        .collect(joining(", "));
  }

  /** With the values of some others for the names that these lack. */
  public Settings and(Settings others) {
    Map<String, Rational> more = new LinkedHashMap<>(values);
    others.values.entrySet().stream()
        .filter(it -> find(it.getKey()).isEmpty())
        .forEach(it -> more.put(it.getKey(), it.getValue()));
    return new Settings(more, variable);
  }

  public Settings with(String name, Rational value) {
    Map<String, Rational> more = new LinkedHashMap<>(values);
    more.keySet().removeIf(name::equalsIgnoreCase);
    more.put(name, value);
    return new Settings(more, name.equalsIgnoreCase(variable) ? "" : variable);
  }

  /** At one value of the model's own variable. */
  public Settings at(SweptName swept, Rational value) {
    return new Settings(with(swept.name(), value).values, swept.name());
  }
}
