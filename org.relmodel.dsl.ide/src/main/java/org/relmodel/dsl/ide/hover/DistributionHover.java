package org.relmodel.dsl.ide.hover;

import org.relmodel.analysis.source.Decimals;
import org.relmodel.dsl.ast.Reference;
import org.relmodel.dsl.ide.Snapshot;
import org.relmodel.dsl.syntax.Lexeme;
import org.relmodel.dsl.syntax.Nodes;
import org.relmodel.engine.distribution.Distribution;

/** The mean of a distribution at the place where it is written. */
final class DistributionHover {
  private static final int DIGITS = 6;

  private DistributionHover() {}

  /** Empty unless the word names a distribution whose parameters are constants of the model. */
  static String at(Snapshot snapshot, Lexeme word) {
    return snapshot.all(Reference.class).stream()
        .filter(it -> Nodes.head(it).equals(word.span()))
        .findAny()
        .flatMap(it -> snapshot.declarations().scope().distribution(it))
        .map(Distribution::mean)
        .map(
            mean ->
                "Here the mean is **%s**."
                    .formatted(Double.isFinite(mean) ? Decimals.rounded(mean, DIGITS) : "infinite"))
        .orElse("");
  }
}
