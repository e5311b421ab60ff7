package org.relmodel.dsl.generator.expression;

import java.util.Arrays;
import java.util.Optional;

/** The constants that control the output and not the model. They alone may be defined again. */
public enum OptionConstant {
  ECHO(false),
  COMMENT(true),
  ONEDEATH(false);

  private final boolean byDefault;

  OptionConstant(boolean byDefault) {
    this.byDefault = byDefault;
  }

  public static Optional<OptionConstant> named(String name) {
    return Arrays.stream(values()).filter(it -> it.name().equalsIgnoreCase(name)).findAny();
  }

  boolean byDefault() {
    return byDefault;
  }
}
