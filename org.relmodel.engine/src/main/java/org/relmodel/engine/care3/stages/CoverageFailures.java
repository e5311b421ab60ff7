package org.relmodel.engine.care3.stages;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.relmodel.engine.expr.Expr;
import org.relmodel.engine.expr.Exprs;
import org.relmodel.engine.expr.Relation;
import org.relmodel.engine.model.Condition;
import org.relmodel.engine.model.Death;
import org.relmodel.engine.model.Update;

/**
 * The death conditions for coverage failures in one stage. Some of these failures are transitions
 * rather than states, so they record their cause in a slot, which is 0 while the system works.
 */
final class CoverageFailures {
  private final StageCounters own;

  /** The counters of every stage. The list is complete only once all stages have been created. */
  private final List<StageCounters> all;

  private final StageCauses causes;
  private final List<Integer> escaping;

  /** The stages with which this one has critical pairs, possibly including itself. */
  final List<Integer> partnerStages;

  private final Expr.@Nullable Variable slot;

  CoverageFailures(int stage, List<StageCounters> all, StageCauses causes) {
    own = all.get(stage);
    this.all = all;
    this.causes = causes;
    escaping =
        own.handlings.entrySet().stream()
            .filter(it -> it.getValue().transitions().stream().anyMatch(CoverageFailures::escapes))
            .map(Map.Entry::getKey)
            .toList();
    partnerStages =
        own.groups.stream()
            .flatMap(group -> group.partners.stream())
            .map(partner -> partner.stage)
            .distinct()
            .sorted()
            .toList();
    int codes = escaping.size() + partnerStages.size();
    slot = codes == 0 ? null : own.addSlot("LAPSE", codes);
  }

  private static boolean escapes(FaultHandling.Transition move) {
    return move.to() == FaultHandling.Outcome.ESCAPED;
  }

  Update singleFault(int fault) {
    return set(singleCode(fault));
  }

  Update criticalPair(int partnerStage) {
    return set(pairCode(partnerStage));
  }

  /** Whether a group has a live partner in a stage that holds a benign fault. */
  Expr isExposed(CriticalPairs.Group group, int partnerStage) {
    return anyPartner(group, partnerStage, partner -> holds(partner, true, 1));
  }

  List<Death> singleFaults() {
    return escaping.stream()
        .map(fault -> death(is(singleCode(fault)), causes.singleFault(own.index, fault)))
        .toList();
  }

  List<Death> criticalPairs() {
    List<Death> deaths = new ArrayList<>();
    for (int stage : partnerStages) {
      List<Expr> ways = new ArrayList<>(List.of(is(pairCode(stage))));
      // The earlier of two stages tests their pairs.
      for (CriticalPairs.Group group :
          stage >= own.index ? own.groups : List.<CriticalPairs.Group>of()) {
        Expr partnered = anyPartner(group, stage, it -> holds(it, false, it.equals(group) ? 2 : 1));
        ways.add(Exprs.junction(Expr.Connective.AND, List.of(holds(group, false, 1), partnered)));
      }
      int cause = causes.criticalPair(CriticalPairs.Coupling.of(own.index, stage));
      deaths.add(death(Exprs.junction(Expr.Connective.OR, ways), cause));
    }
    return deaths;
  }

  private Expr anyPartner(
      CriticalPairs.Group group, int stage, Function<CriticalPairs.Group, Expr> condition) {
    List<Expr> ways = new ArrayList<>();
    for (CriticalPairs.Group partner : group.partners) {
      if (partner.stage == stage) {
        Expr isLive = partner.equals(group) ? Exprs.constant(1) : all.get(stage).isLive(partner);
        ways.add(Exprs.junction(Expr.Connective.AND, List.of(condition.apply(partner), isLive)));
      }
    }
    return Exprs.junction(
        Expr.Connective.AND, List.of(Exprs.junction(Expr.Connective.OR, ways), own.isLive(group)));
  }

  private Expr holds(CriticalPairs.Group group, boolean benign, int least) {
    Expr count = all.get(group.stage).count(group, it -> it.phase().isBenign() == benign);
    return Exprs.comparison(count, Relation.AT_LEAST, Exprs.constant(least));
  }

  private int singleCode(int fault) {
    return 1 + escaping.indexOf(fault);
  }

  private int pairCode(int partnerStage) {
    return 1 + escaping.size() + partnerStages.indexOf(partnerStage);
  }

  private Update set(int code) {
    return new Update(Exprs.constant(requireNonNull(slot).slot()), Exprs.constant(code));
  }

  private Expr is(int code) {
    return Exprs.comparison(requireNonNull(slot), Relation.EQUAL, Exprs.constant(code));
  }

  private Death death(Expr condition, int cause) {
    return new Death(new Condition(condition, causes.all().get(cause).span()), cause);
  }
}
