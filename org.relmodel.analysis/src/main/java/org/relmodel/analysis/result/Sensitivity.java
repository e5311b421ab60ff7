package org.relmodel.analysis.result;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.relmodel.analysis.model.NamedConstant;
import org.relmodel.engine.numerics.Quantity;

/**
 * How an answer depends on the model's constants.
 *
 * @param elasticities the greatest in size first
 * @param fixed the constants that have none, since they cannot change by a little
 * @param unsettled those that have none since the answer jumps, or the model could not be solved
 *     nearby
 */
public record Sensitivity(
    List<Elasticity> elasticities, List<NamedConstant> fixed, List<NamedConstant> unsettled)
    implements Result {
  public static final Sensitivity NONE = new Sensitivity(List.of(), List.of(), List.of());

  /** The per cent by which the unreliability grows when a constant grows by one per cent. */
  public record Elasticity(NamedConstant constant, Quantity quantity) {

    /** The elasticity; or 0 if its interval contains 0, so that the sign can be trusted. */
    public double value() {
      return quantity.lower() > 0 || quantity.upper() < 0 ? quantity.value() : 0;
    }
  }

  public Optional<Elasticity> of(String name) {
    return elasticities.stream().filter(it -> it.constant.name().equalsIgnoreCase(name)).findAny();
  }

  /** The constants that have no elasticity. */
  public List<NamedConstant> lacking() {
    return Stream.concat(fixed.stream(), unsettled.stream()).toList();
  }
}
