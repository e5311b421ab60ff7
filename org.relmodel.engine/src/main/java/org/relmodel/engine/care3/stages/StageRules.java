package org.relmodel.engine.care3.stages;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.relmodel.engine.expr.Expr;
import org.relmodel.engine.expr.Exprs;
import org.relmodel.engine.expr.Relation;
import org.relmodel.engine.model.Condition;
import org.relmodel.engine.model.Rule;
import org.relmodel.engine.model.Timing;
import org.relmodel.engine.model.Update;

/** Writes the rules by which the faults of one stage arrive and are handled. */
final class StageRules {
  /** A rule under construction, for one category of fault. */
  private record Draft(
      Fault fault,
      List<Condition> guards,
      Map<Expr.Variable, Integer> changes,
      List<Update> marks,
      Lowering.Term term) {
    Draft when(Expr condition) {
      return Exprs.isAlways(condition, true) ? this : when(new Condition(condition, fault.span()));
    }

    Draft when(Condition guard) {
      return new Draft(fault, plus(guards, guard), changes, marks, term);
    }

    Draft change(Expr.Variable counter, int by) {
      Map<Expr.Variable, Integer> more = new LinkedHashMap<>(changes);
      more.merge(counter, by, Integer::sum);
      more.remove(counter, 0);
      return new Draft(fault, guards, more, marks, term);
    }

    Draft mark(Update update) {
      return new Draft(fault, guards, changes, plus(marks, update), term);
    }

    Draft times(Expr part, Expr whole) {
      Expr count = Exprs.product(List.of(term.count(), part, Exprs.reciprocal(whole)));
      return new Draft(
          fault,
          guards,
          changes,
          marks,
          new Lowering.Term(count, term.factors(), term.arrival(), term.isRecovery()));
    }

    private static <T> List<T> plus(List<T> list, T last) {
      return Stream.concat(list.stream(), Stream.of(last)).toList();
    }
  }

  private final StageCounters counters;
  private final CoverageFailures coverageFailures;
  private final BiConsumer<Rule, Lowering.Term> out;
  private final Update oneMoreLost;

  /** Shared, so that the explorer compiles each once. */
  private final Map<Expr, Condition> positives = new HashMap<>();

  StageRules(
      StageCounters counters,
      CoverageFailures coverageFailures,
      BiConsumer<Rule, Lowering.Term> out) {
    this.counters = counters;
    this.coverageFailures = coverageFailures;
    this.out = out;
    oneMoreLost = new Update(Exprs.constant(counters.index), counters.failsWithNextLoss());
  }

  void write() {
    for (CriticalPairs.Group group : counters.groups) {
      for (int fault = 0; fault < counters.stage.faults().size(); fault++) {
        arrive(group, fault);
        FaultHandling handling = counters.handlings.get(fault);
        for (FaultHandling.Transition move :
            handling == null ? List.<FaultHandling.Transition>of() : handling.transitions()) {
          move(group, fault, move);
        }
      }
    }
  }

  private Draft begin(Fault fault, Lowering.Term term) {
    return new Draft(fault, List.of(isPositive(term.count())), Map.of(), List.of(), term);
  }

  private Condition isPositive(Expr count) {
    return positives.computeIfAbsent(
        count,
        it ->
            new Condition(
                Exprs.comparison(it, Relation.GREATER, Exprs.constant(0)), counters.stage.span()));
  }

  private void arrive(CriticalPairs.Group group, int index) {
    Fault fault = counters.stage.faults().get(index);
    List<RateFactor> rate = List.of(RateFactor.of(fault.rate()));
    Draft draft =
        begin(fault, new Lowering.Term(counters.faultFree(group), rate, Optional.of(fault), false));
    draft = fault.isTransient() ? draft : draft.mark(oneMoreLost);
    if (fault.type().isEmpty()) {
      remove(draft, group);
    } else {
      finish(
          draft.change(
              counters.count(group, new StageCounters.Latent(index, FaultHandling.INITIAL)), 1));
    }
  }

  private void move(CriticalPairs.Group group, int index, FaultHandling.Transition move) {
    Fault fault = counters.stage.faults().get(index);
    Expr.Variable source = counters.count(group, new StageCounters.Latent(index, move.from()));
    Draft draft = begin(fault, new Lowering.Term(source, move.factors(), Optional.empty(), true));
    for (int stage : move.isExposing() ? coverageFailures.partnerStages : List.<Integer>of()) {
      Expr isExposed = coverageFailures.isExposed(group, stage);
      if (!Exprs.isAlways(isExposed, false)) {
        finish(draft.when(isExposed).mark(coverageFailures.criticalPair(stage)));
        draft = draft.when(Exprs.not(isExposed));
      }
    }
    Draft left = draft.change(source, -1);
    if (move.to() instanceof FaultHandling.Phase phase) {
      finish(left.change(counters.count(group, new StageCounters.Latent(index, phase)), 1));
    } else if (move.to() == FaultHandling.Outcome.REMOVED) {
      remove(fault.isTransient() ? left.mark(oneMoreLost) : left, group);
    } else {
      finish(
          move.to() == FaultHandling.Outcome.ESCAPED
              ? draft.mark(coverageFailures.singleFault(index))
              : left);
    }
  }

  /**
   * The last survivor takes the place that has come free. If it comes from another group, it is any
   * of that group's modules with equal probability, and keeps its fault.
   */
  private void remove(Draft leaving, CriticalPairs.Group group) {
    Draft draft = leaving.change(counters.removed, 1);
    if (counters.groups.size() == 1) {
      finish(draft);
      return;
    }
    for (CriticalPairs.Group donor : counters.groups) {
      if (donor.equals(group)) {
        finish(draft.when(counters.holdsLast(donor)));
      } else if (donor.places.length() > group.places.nextSetBit(0)) {
        Draft refilled = draft.when(counters.holdsLast(donor));
        Expr size = counters.size(donor);
        Expr faultFree = counters.faultFree(donor);
        finish(refilled.when(isPositive(faultFree)).times(faultFree, size));
        for (StageCounters.Latent latent : counters.latents) {
          Expr.Variable there = counters.count(donor, latent);
          Draft moved = refilled.change(there, -1).change(counters.count(group, latent), 1);
          finish(moved.when(isPositive(there)).times(there, size));
        }
      }
    }
  }

  private void finish(Draft draft) {
    List<Update> updates = new ArrayList<>(draft.marks);
    draft.changes.forEach(
        (counter, by) ->
            updates.add(
                new Update(
                    Exprs.constant(counter.slot()),
                    Exprs.sum(List.of(counter, Exprs.constant(by))))));
    if (updates.isEmpty()) {
      return;
    }
    Expr each = new Expr.Constant(RateFactor.product(draft.term.factors()));
    Expr rate = Exprs.product(List.of(draft.term.count(), each));
    boolean isArrival = draft.term.arrival().isPresent();
    Timing timing =
        isArrival && draft.fault.isWeibull()
            ? new Timing.Weibull(rate, draft.fault.shape())
            : new Timing.Exponential(rate, !isArrival);
    out.accept(new Rule(draft.guards, updates, timing, draft.fault.span()), draft.term);
  }
}
