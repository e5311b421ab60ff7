package org.relmodel.formats.sure;

import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.relmodel.analysis.model.Settings;
import org.relmodel.analysis.source.Names;
import org.relmodel.engine.expr.Rational;

/** The names that SURE text has given values, in any letter case. A value may be not yet known. */
final class SureConstants {
  private final Settings given;
  private final Map<String, Optional<Rational>> values = new HashMap<>();
  private long changes;

  /** The keys of the names that depended on the variable of an earlier run. */
  final Set<String> expired = new HashSet<>();

  /** With the values that are given from outside, and take the place of any definition. */
  SureConstants(Settings given) {
    this.given = given;
  }

  Optional<Rational> given(String name) {
    return given.get(name);
  }

  Optional<Rational> swept(String name) {
    return given.swept(name);
  }

  void define(String name, Optional<Rational> value) {
    values.put(Names.key(name), given(name).or(() -> value));
    changes++;
  }

  boolean has(String name) {
    return values.containsKey(Names.key(name)) || given(name).isPresent();
  }

  Optional<Rational> valueOf(String name) {
    Optional<Rational> own = values.get(Names.key(name));
    return own == null ? given(name) : own;
  }

  /** A number that changes with every definition. */
  long version() {
    return changes;
  }

  Map<String, Optional<Rational>> all() {
    return Collections.unmodifiableMap(values);
  }
}
