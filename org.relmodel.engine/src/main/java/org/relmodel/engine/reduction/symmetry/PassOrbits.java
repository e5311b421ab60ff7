package org.relmodel.engine.reduction.symmetry;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.relmodel.engine.expr.EvaluationException;
import org.relmodel.engine.expr.Expr;
import org.relmodel.engine.model.Rule;
import org.relmodel.engine.model.RuleModel;

/**
 * How a symmetry permutes the passes of one DEATHIF. A sorted state does not tell which pass of an
 * orbit has ended the mission. If no two passes can become true in one transition, those of an
 * orbit are equally likely; otherwise the earlier ones take more.
 */
public final class PassOrbits {
  private final Terms terms = new Terms();

  /**
   * The first pass with each condition. A later one, as (2, 1) after (1, 2), is never the cause.
   */
  private final Map<Terms.Term, Integer> firsts = new LinkedHashMap<>();

  private final List<Expr> conditions;
  private final List<List<Integer>> orbits = new ArrayList<>();

  /**
   * Finds the orbits from the conditions of the passes, in their order. The model must have the
   * symmetry.
   */
  public PassOrbits(List<Expr> conditions, Symmetry symmetry) {
    this.conditions = conditions;
    for (int pass = 0; pass < conditions.size(); pass++) {
      firsts.putIfAbsent(terms.of(conditions.get(pass)), pass);
    }
    List<Terms.Exchange> exchanges = new ArrayList<>();
    for (Symmetry.Group group : symmetry.groups()) {
      for (int at = 1; at < group.members().size(); at++) {
        exchanges.add(terms.new Exchange(group.members().get(at - 1), group.members().get(at)));
      }
    }
    Set<Terms.Term> seen = new HashSet<>();
    for (Terms.Term first : firsts.keySet()) {
      if (seen.add(first)) {
        List<Terms.Term> orbit = new ArrayList<>(List.of(first));
        for (int at = 0; at < orbit.size(); at++) {
          for (Terms.Exchange exchange : exchanges) {
            exchange.imageOf(orbit.get(at)).filter(seen::add).ifPresent(orbit::add);
          }
        }
        orbits.add(orbit.stream().map(it -> requireNonNull(firsts.get(it))).sorted().toList());
      }
    }
  }

  /** The passes that can be the cause, in groups that the symmetry maps onto themselves. */
  public List<List<Integer>> orbits() {
    return List.copyOf(orbits);
  }

  /** Whether the rules alone show that no two passes become true in one transition. */
  public boolean areExclusiveIn(RuleModel model) {
    return model.starts().stream().noneMatch(it -> holdTogether(it.toArray()))
        && model.rules().stream()
            .map(Rule::writtenSlots)
            .distinct()
            .allMatch(
                written ->
                    firsts.keySet().stream().filter(it -> it.slots.intersects(written)).count()
                        <= 1);
  }

  /** Whether two passes hold in a state. If a condition has no value there, the answer is true. */
  public boolean holdTogether(long[] state) {
    try {
      return firsts.values().stream().filter(it -> conditions.get(it).holds(state)).count() > 1;
    } catch (EvaluationException unknown) {
      return true;
    }
  }
}
