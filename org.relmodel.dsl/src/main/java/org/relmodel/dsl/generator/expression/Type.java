package org.relmodel.dsl.generator.expression;

import java.util.Locale;

/** The kinds of {@link Value}. */
public enum Type {
  NUMBER,
  CONDITION,
  ARRAY,
  /** The distribution of a delay, or a curve of a detector. */
  DISTRIBUTION,
  /** The type of the invalid value, which is accepted everywhere. */
  ANY;

  /** What messages call a value of this type. */
  String noun() {
    return this == DISTRIBUTION ? "law" : name().toLowerCase(Locale.ROOT);
  }
}
