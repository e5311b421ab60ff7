package org.relmodel.dsl.scoping;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The predefined functions that are not arithmetic. Without its brackets, such a name is free. */
public enum SpecialFunction {
  FAILED("stage"),
  COUNT("condition, ..."),
  EXPONENTIAL("rate"),
  WEIBULL("rate, shape"),
  UNIFORM("low, high");

  private final String parameters;

  SpecialFunction(String parameters) {
    this.parameters = parameters;
  }

  public static Optional<SpecialFunction> named(String name) {
    return Arrays.stream(values()).filter(it -> it.name().equalsIgnoreCase(name)).findAny();
  }

  public List<String> parameters() {
    return List.of(parameters.split(", "));
  }

  public String usage() {
    return this + "(" + parameters + ")";
  }

  public boolean isLaw() {
    return this != FAILED && this != COUNT;
  }
}
