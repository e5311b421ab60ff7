package org.relmodel.engine.model;

import static java.util.stream.Collectors.joining;

import java.util.List;

/** One pass of the loops around a statement: the value of each loop variable, outermost first. */
public record Pass(List<Binding> variables) {
  /** A loop variable and its value. */
  public record Binding(String name, long value) {}

  public Pass {
    variables = List.copyOf(variables);
  }

  /** The bindings as text, such as {@code I = 1, J = 3}. */
  public String label() {
    return variables.stream().map(it -> it.name + " = " + it.value).collect(joining(", "));
  }
}
