package org.relmodel.engine.reduction.symmetry;

import java.util.BitSet;
import java.util.List;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.model.RuleModel;

/**
 * The members of a model's arrays that are interchangeable. Exchanging them in a state changes
 * neither its rates nor its cause of death, so the lumped graph of the sorted states has exactly
 * the model's answer.
 */
public record Symmetry(List<Group> groups) {
  public static final Symmetry NONE = new Symmetry(List.of());

  /**
   * Two or more interchangeable members.
   *
   * @param members for each member, its slot in each of the arrays
   */
  public record Group(List<String> arrays, List<Long> subscripts, List<List<Integer>> members) {}

  /** The symmetry that can be proved for a model. */
  public static Symmetry of(RuleModel model, RunContext context) {
    return new Symmetry(
        SymmetryProof.of(model, context).map(SymmetryProof::groups).orElse(List.of()));
  }

  public boolean isNone() {
    return groups.isEmpty();
  }

  /** Whether a model with other rates has this symmetry too. */
  public boolean holdsIn(RuleModel other) {
    return isNone() || of(other, RunContext.standard()).groups.containsAll(groups);
  }

  /** The groups that lie wholly among some slots. */
  public Symmetry within(BitSet slots) {
    return new Symmetry(
        groups.stream()
            .filter(it -> it.members.stream().flatMap(List::stream).allMatch(slots::get))
            .toList());
  }
}
