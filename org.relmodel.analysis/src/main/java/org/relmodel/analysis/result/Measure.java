package org.relmodel.analysis.result;

import java.util.Locale;
import org.apache.commons.lang3.StringUtils;
import org.relmodel.engine.numerics.Quantity;
import org.relmodel.engine.solution.Figure;
import org.relmodel.engine.solution.Guarantee;

/**
 * A figure that is given in addition to the unreliability.
 *
 * @param of the name of a stage or group; empty for the system
 */
public record Measure(Name name, String of, Quantity quantity, Guarantee guarantee) {
  /** A measure of the system. */
  public Measure(Name name, Figure figure) {
    this(name, "", figure.quantity(), figure.guarantee());
  }

  /** A measure for which no proof is claimed. */
  public Measure(Name name, String of, Quantity quantity) {
    this(name, of, quantity, Guarantee.ESTIMATE);
  }

  /** What is measured. */
  public enum Name {
    MISSION_TIME,
    MEAN_LIFE,
    RELIABILITY_AT_MEAN_LIFE,
    RELIABILITY,
    PRODUCT_OF_RELIABILITIES,
    MODE_1_RELIABILITY,
    SIMPLEX_RELIABILITY,
    GAIN,
    IMPROVEMENT_FACTOR,
    BREAK_EVEN_VOTER;

    public String title() {
      return StringUtils.capitalize(
          name().toLowerCase(Locale.ROOT).replace("break_even", "break-even").replace('_', ' '));
    }
  }
}
