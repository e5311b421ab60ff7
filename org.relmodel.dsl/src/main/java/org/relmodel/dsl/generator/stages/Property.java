package org.relmodel.dsl.generator.stages;

import java.util.List;
import java.util.Optional;
import org.relmodel.dsl.ast.Symbol;
import org.relmodel.dsl.scoping.SpecialFunction;
import org.relmodel.dsl.scoping.Symbols;

/**
 * Something that can be set in a block.
 *
 * @param reportName its name in the report of CARE III or CARE II
 * @param byDefault as a user would read it
 * @param meaning one or two sentences of Markdown
 */
public record Property(String name, String reportName, String byDefault, String meaning) {
  /** What stands for the default of a property that must be given. */
  public static final String REQUIRED = "none";

  static final Property DETECT =
      new Property(
          "DETECT",
          "DEL",
          "0",
          "How soon an active fault is found by a test: a rate, or `UNIFORM(0, t)`.");
  static final Property ERROR =
      new Property(
          "ERROR",
          "RHO",
          "0",
          "How soon an active fault makes an error: a rate, or `UNIFORM(0, t)`.");
  static final Property PROPAGATE =
      new Property(
          "PROPAGATE",
          "EPS",
          "0",
          "How soon an error comes to be caught, or to fail the system: a rate, or `UNIFORM(0, t)`.");
  static final Property COVERAGE =
      new Property(
          "COVERAGE",
          "C",
          "1",
          "The probability that a propagated error is caught. Otherwise the whole system fails.");
  static final Property TO_BENIGN =
      new Property(
          "TO_BENIGN",
          "ALP",
          "0",
          "The rate at which an active fault turns benign. It is 0 for a permanent fault.");
  static final Property TO_ACTIVE =
      new Property(
          "TO_ACTIVE",
          "BET",
          "0",
          "The rate at which a benign fault turns active again. It is 0 for a transient.");
  static final Property REMOVE_ACTIVE =
      new Property(
          "REMOVE_ACTIVE",
          "PA",
          "1",
          "The probability that the module is removed when its fault is found active.");
  static final Property REMOVE_BENIGN =
      new Property(
          "REMOVE_BENIGN",
          "PB",
          "0",
          "The probability that the module is removed when its error is caught while the fault is benign.");

  static final Property MODULES =
      new Property("MODULES", "N", "1", "How many like modules the stage starts with.");
  static final Property NEED =
      new Property("NEED", "M", "1", "How many modules must be left for the stage to work.");
  static final Property IN_USE =
      new Property(
          "IN_USE",
          "NOP",
          "all survivors",
          "How many modules are in use, and so can be in a critical pair: a count, or a descending list such as `(5, 3)`. The others are hot spares.");
  static final Property PAIRS_AFTER =
      new Property(
          "PAIRS_AFTER",
          "LC",
          "0",
          "How many modules must have been removed before the stage's critical pairs count.");

  static final List<Property> OF_TYPE =
      List.of(
          DETECT, ERROR, PROPAGATE, COVERAGE, TO_BENIGN, TO_ACTIVE, REMOVE_ACTIVE, REMOVE_BENIGN);
  static final List<Property> OF_STAGE = List.of(MODULES, NEED, IN_USE, PAIRS_AFTER);

  /** Whether it is CARE III's, and not CARE II's. */
  public boolean isOfCareThree() {
    return OF_TYPE.contains(this) || OF_STAGE.contains(this);
  }

  /** Whether a distribution, a curve or a truth value is one of the things that it takes. */
  public boolean takes(SpecialFunction function) {
    if (function.isCurve()) {
      boolean isRecovery = equals(SchemeProperty.CONTAIN) || equals(SchemeProperty.CATCH_UP);
      return equals(SchemeProperty.DETECT)
          || equals(SchemeProperty.ISOLATE)
          || (isRecovery && function != SpecialFunction.IMPULSE);
    }
    return (function == SpecialFunction.TRUE || function == SpecialFunction.FALSE)
        ? equals(SchemeProperty.REASSIGN)
        : function == SpecialFunction.UNIFORM && List.of(DETECT, ERROR, PROPAGATE).contains(this);
  }

  /** The property that a definition sets, if it stands in a block that has one of its name. */
  public static Optional<Property> setBy(Symbol definition) {
    return Symbols.owner(definition).stream()
        .flatMap(block -> BlockKind.of(block).properties().stream())
        .filter(it -> it.name.equalsIgnoreCase(definition.getName()))
        .findAny();
  }

  @Override
  public String toString() {
    return name;
  }
}
