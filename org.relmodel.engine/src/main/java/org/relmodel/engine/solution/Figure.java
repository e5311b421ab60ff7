package org.relmodel.engine.solution;

import java.util.function.Supplier;
import org.relmodel.engine.numerics.Probability;
import org.relmodel.engine.numerics.Quantity;

/** A quantity, and how far its interval can be trusted. */
public record Figure(Quantity quantity, Guarantee guarantee) {
  public static Figure proved(Quantity quantity) {
    return new Figure(quantity, Guarantee.BOUND);
  }

  public static Figure estimated(Quantity quantity) {
    return new Figure(quantity, Guarantee.ESTIMATE);
  }

  /**
   * A proved interval if it meets a tolerance, or if an estimate is no narrower. Otherwise the
   * estimate, cut down to what is proved.
   */
  public static Figure provedOr(Quantity proved, double tolerance, Supplier<Quantity> estimate) {
    if (proved.relativeError() <= tolerance) {
      return proved(proved);
    }
    Quantity found = estimate.get().within(proved);
    return found.lower() > proved.lower() || found.upper() < proved.upper()
        ? estimated(found)
        : proved(proved);
  }

  public static Figure of(Probability probability, Guarantee guarantee) {
    return new Figure(Quantity.of(probability), guarantee);
  }

  /** The interval of a figure that is a probability. */
  public Probability probability() {
    return Probability.clamped(quantity.value(), quantity.lower(), quantity.upper());
  }

  /** As {@link Solution#widened}. */
  public Figure widened(double relativeError) {
    return relativeError == 0
        ? this
        : estimated(
            new Quantity(
                quantity.value(),
                quantity.lower() * (1 - Math.min(1, relativeError)),
                quantity.upper() * (1 + relativeError)));
  }

  /** The least interval that holds both, with the weaker guarantee. */
  public Figure hull(Figure other) {
    return new Figure(quantity.hull(other.quantity), guarantee.and(other.guarantee));
  }
}
