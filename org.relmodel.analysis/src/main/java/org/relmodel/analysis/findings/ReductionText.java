package org.relmodel.analysis.findings;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import org.relmodel.analysis.source.Prose;
import org.relmodel.engine.reduction.Reduction;

/** Says what was reduced. */
public final class ReductionText {
  private ReductionText() {}

  /** A sentence on the symmetry, and one on the pruning, if there was any. */
  public static List<String> of(Reduction reduction) {
    List<String> sentences = new ArrayList<>();
    if (!reduction.symmetry().isNone()) {
      sentences.add(
          reduction.symmetry().groups().stream()
                  .map(
                      it ->
                          "%s members of %s"
                              .formatted(it.members().size(), Prose.listed(it.arrays())))
                  .collect(joining(", and so are ", "Reduced by symmetry: ", ""))
                  .replaceFirst("(, and so are |$)", " are interchangeable$1")
              + ".");
    }
    if (reduction.pruning() != Reduction.Pruning.NONE) {
      sentences.add(
          "Pruned: the least likely states are left out, and count as failures in the upper bound.");
    }
    return sentences;
  }
}
