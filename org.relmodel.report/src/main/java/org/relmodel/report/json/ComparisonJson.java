package org.relmodel.report.json;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.relmodel.analysis.result.Comparison;
import org.relmodel.engine.numerics.Quantity;
import org.relmodel.engine.solution.Guarantee;

/** One element of {@code comparisons}. */
public record ComparisonJson(
    String base,
    String model,
    double time,
    Quantity baseUnreliability,
    @Inline Map<String, Quantity> figures,
    String guarantee) {
  public static ComparisonJson of(Comparison comparison) {
    Guarantee weaker =
        Collections.max(
            List.of(
                comparison.base().answer().solution().guarantee(),
                comparison.other().answer().solution().guarantee()));
    return new ComparisonJson(
        comparison.base().label(),
        comparison.other().label(),
        comparison.time(),
        Quantity.of(comparison.base().unreliability()),
        Json.fields(
            Comparison.COLUMNS, Comparison.Column::name, it -> it.value().apply(comparison)),
        weaker.label());
  }
}
