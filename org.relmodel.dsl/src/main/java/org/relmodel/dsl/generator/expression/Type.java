package org.relmodel.dsl.generator.expression;

/** The kinds of {@link Value}. */
public enum Type {
  NUMBER,
  CONDITION,
  ARRAY,
  /** The distribution of a delay. */
  LAW,
  /** Of a mistake. */
  ANY
}
