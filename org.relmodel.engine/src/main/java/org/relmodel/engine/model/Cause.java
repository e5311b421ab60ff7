package org.relmodel.engine.model;

/** A way to fail, whose probability is reported on its own. */
public record Cause(String label, Span span) {
  /** The label of the cause that states with no way out are charged to. */
  public static final String DEAD_END = "no way out";
}
