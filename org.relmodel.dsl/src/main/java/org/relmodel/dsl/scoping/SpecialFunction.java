package org.relmodel.dsl.scoping;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import org.relmodel.engine.distribution.DistributionFamily;

/**
 * The predefined names that are not functions of one number. Without brackets, the name of such a
 * function is an ordinary undefined name.
 */
public enum SpecialFunction {
  TRUE(""),
  FALSE(""),
  FAILED("stage"),
  DEGRADED("group"),
  COUNT("condition, ..."),
  ANY("condition, ..."),
  ALL("condition, ..."),
  SUM("number, ..."),
  MIN("number, ..."),
  MAX("number, ..."),
  SIZE("array"),
  COMB("n, k"),
  PERM("n, k"),
  COVERED("detection, spares_checked, detector"),
  NOW(""),
  EXPONENTIAL(DistributionFamily.EXPONENTIAL),
  WEIBULL(DistributionFamily.WEIBULL),
  GAMMA(DistributionFamily.GAMMA),
  ERLANG(DistributionFamily.ERLANG),
  BETA(DistributionFamily.BETA),
  BINOMIAL(DistributionFamily.BINOMIAL),
  PASCAL(DistributionFamily.PASCAL),
  NORMAL(DistributionFamily.NORMAL),
  LOGNORMAL(DistributionFamily.LOGNORMAL),
  UNIFORM(DistributionFamily.UNIFORM),
  CONSTANT(DistributionFamily.CONSTANT),
  IMPULSE("p"),
  FLAT("p, duration"),
  DECAY("p, duration, rate, floor"),
  PULSES("p, duration, width, period");

  private final String parameters;

  SpecialFunction(String parameters) {
    this.parameters = parameters;
  }

  SpecialFunction(DistributionFamily family) {
    this(String.join(", ", family.parameters()));
  }

  public static Optional<SpecialFunction> named(String name) {
    return Arrays.stream(values()).filter(it -> it.name().equalsIgnoreCase(name)).findAny();
  }

  public List<String> parameters() {
    return parameters.isEmpty() ? List.of() : List.of(parameters.split(", "));
  }

  public boolean takes(int arguments) {
    return arguments == parameters().size()
        || (isLastOptional() && arguments == parameters().size() - 1);
  }

  private boolean isLastOptional() {
    return this == COVERED || this == DECAY;
  }

  public String usage() {
    String list = isLastOptional() ? parameters.replaceFirst(", \\w+$", "[$0]") : parameters;
    return list.isEmpty() ? name() : this + "(" + list + ")";
  }

  /** Whether it takes any number of values, arrays and slices. */
  public boolean isOfList() {
    return EnumSet.range(COUNT, MAX).contains(this);
  }

  public boolean isDistribution() {
    return EnumSet.range(EXPONENTIAL, CONSTANT).contains(this);
  }

  /** The family of a function that {@link #isDistribution}. */
  public DistributionFamily family() {
    return DistributionFamily.valueOf(name());
  }

  public boolean isCurve() {
    return EnumSet.range(IMPULSE, PULSES).contains(this);
  }
}
