package org.relmodel.dsl.compile;

/** The kinds of {@link Value}. */
public enum Type {
  NUMBER,
  CONDITION,
  ARRAY,
  /** Of a mistake. */
  ANY
}
