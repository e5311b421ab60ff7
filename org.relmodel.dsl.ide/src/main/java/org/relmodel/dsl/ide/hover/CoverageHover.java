package org.relmodel.dsl.ide.hover;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.eclipse.xtext.EcoreUtil2;
import org.relmodel.analysis.source.Decimals;
import org.relmodel.analysis.source.Prose;
import org.relmodel.dsl.ast.DetectionBlock;
import org.relmodel.dsl.ast.DetectorBlock;
import org.relmodel.dsl.ast.NamedBlock;
import org.relmodel.dsl.ide.Snapshot;
import org.relmodel.engine.expr.Rational;
import org.relmodel.report.figure.Figures;

/** What a DETECTION covers, or what one of its detectors adds to that, in Markdown. */
final class CoverageHover {
  private static final int DIGITS = 6;

  private CoverageHover() {}

  /** Empty for any other block, and for one that has a mistake. */
  static String of(Snapshot snapshot, NamedBlock block) {
    DetectionBlock detection = EcoreUtil2.getContainerOfType(block, DetectionBlock.class);
    if (detection == null) {
      return "";
    }
    Optional<DetectorBlock> detector =
        Optional.of(block)
            .filter(
                it -> it instanceof DetectorBlock && detection.getBody().equals(it.eContainer()))
            .map(DetectorBlock.class::cast);
    List<String> lines = new ArrayList<>();
    for (int checked = 0; checked <= 2; checked++) {
      Optional<Rational> total =
          snapshot.declarations().covered(detection, checked, Optional.empty());
      Optional<Rational> own = snapshot.declarations().covered(detection, checked, detector);
      if (total.isPresent() && own.isPresent()) {
        String figures =
            detector.isPresent()
                ? "adds **%s** to a coverage of %s"
                    .formatted(
                        Decimals.rounded(own.get().doubleValue(), DIGITS), coverage(total.get()))
                : "the coverage is **%s**".formatted(coverage(total.get()));
        lines.add(
            "With %s checked, %s%s."
                .formatted(
                    Prose.count(checked, "spare"), detector.isPresent() ? "it " : "", figures));
      }
    }
    return String.join("\n\n", lines);
  }

  private static String coverage(Rational total) {
    double rest = Rational.ONE.subtract(total).doubleValue();
    return rest > 0 && rest < 0.01
        ? Figures.complement(rest, 3)
        : Decimals.rounded(total.doubleValue(), DIGITS);
  }
}
