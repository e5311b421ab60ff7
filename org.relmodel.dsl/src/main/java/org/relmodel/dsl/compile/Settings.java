package org.relmodel.dsl.compile;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.relmodel.engine.expr.Rational;

/** Values given from outside, for INPUTs or in place of constants. Letter case is ignored. */
public record Settings(Map<String, Rational> values) {
  /** The name that stands for the mission time. */
  public static final String TIME = "TIME";

  public static final Settings NONE = new Settings(Map.of());

  public Settings {
    values = Collections.unmodifiableMap(new LinkedHashMap<>(values));
  }

  public Optional<Rational> get(String name) {
    return values.entrySet().stream()
        .filter(entry -> entry.getKey().equalsIgnoreCase(name))
        .map(Map.Entry::getValue)
        .findAny();
  }

  /** Those of some names, in their order and spelling. */
  public Settings only(List<String> names) {
    Map<String, Rational> kept = new LinkedHashMap<>();
    names.forEach(name -> get(name).ifPresent(value -> kept.put(name, value)));
    return new Settings(kept);
  }

  /** With the values of some others for the names that these lack. */
  public Settings and(Settings others) {
    Map<String, Rational> more = new LinkedHashMap<>(values);
    others.values.entrySet().stream()
        .filter(it -> get(it.getKey()).isEmpty())
        .forEach(it -> more.put(it.getKey(), it.getValue()));
    return new Settings(more);
  }

  public Settings with(String name, Rational value) {
    Map<String, Rational> more = new LinkedHashMap<>(values);
    more.keySet().removeIf(name::equalsIgnoreCase);
    more.put(name, value);
    return new Settings(more);
  }
}
