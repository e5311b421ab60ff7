package org.relmodel.engine.care3.stages;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.relmodel.engine.expr.Expr;
import org.relmodel.engine.expr.Exprs;
import org.relmodel.engine.expr.Interval;
import org.relmodel.engine.expr.Relation;
import org.relmodel.engine.model.Slot;

/**
 * The slots of one stage: how many modules have been removed, how many faults of each category are
 * in each phase within each group of places, and which coverage failure has occurred.
 */
final class StageCounters {
  /** A category of fault in one of its phases. */
  record Latent(int fault, FaultHandling.Phase phase) {}

  final int index;
  final Stage stage;
  final List<CriticalPairs.Group> groups;

  /** For each category that has a type. */
  final Map<Integer, FaultHandling> handlings = new LinkedHashMap<>();

  final List<Latent> latents = new ArrayList<>();
  final Expr.Variable removed;
  private final List<Slot> slots;
  private final Map<CriticalPairs.Group, Map<Latent, Expr.Variable>> counts = new LinkedHashMap<>();

  /** Appends the stage's slots to those of the model. */
  StageCounters(
      int index,
      Stage stage,
      CriticalPairs pairs,
      Function<FaultType, FaultHandling> handling,
      List<Slot> slots) {
    this.index = index;
    this.stage = stage;
    this.slots = slots;
    groups = pairs.groups(index);
    removed = addSlot("REMOVED", stage.modules());
    for (int fault = 0; fault < stage.faults().size(); fault++) {
      Optional<FaultHandling> typed = stage.faults().get(fault).type().map(handling);
      if (typed.isPresent()) {
        handlings.put(fault, typed.get());
        for (FaultHandling.Phase phase : typed.get().phases()) {
          latents.add(new Latent(fault, phase));
        }
      }
    }
    for (CriticalPairs.Group group : groups) {
      String place = groups.size() > 1 ? "[" + group.places.nextSetBit(0) + "]" : "";
      Map<Latent, Expr.Variable> own = new LinkedHashMap<>();
      latents.forEach(it -> own.put(it, addSlot(name(it) + place, group.size(0))));
      counts.put(group, own);
    }
  }

  private String name(Latent latent) {
    Optional<FaultType> type = stage.faults().get(latent.fault).type();
    boolean isShared = stage.faults().stream().filter(it -> it.type().equals(type)).count() > 1;
    return type.orElseThrow().name()
        + (isShared ? "_" + (latent.fault + 1) : "")
        + "_"
        + latent.phase.activity()
        + (latent.phase.age() > 0 ? "_" + latent.phase.age() : "");
  }

  Expr.Variable addSlot(String name, int most) {
    Interval range = new Interval(0, most);
    slots.add(new Slot(stage.name() + "_" + name, range));
    return new Expr.Variable(slots.size() - 1, range);
  }

  Expr.Variable count(CriticalPairs.Group group, Latent latent) {
    return requireNonNull(requireNonNull(counts.get(group)).get(latent));
  }

  Expr count(CriticalPairs.Group group, Predicate<Latent> which) {
    return Exprs.sum(latents.stream().filter(which).<Expr>map(it -> count(group, it)).toList());
  }

  /** The number of surviving modules in a group. */
  Expr size(CriticalPairs.Group group) {
    return groups.size() == 1
        ? Exprs.sum(List.of(Exprs.negation(removed), Exprs.constant(stage.modules())))
        : byRemoved(group::size);
  }

  /** The number of surviving modules in a group that hold no fault. */
  Expr faultFree(CriticalPairs.Group group) {
    return Exprs.sum(List.of(size(group), Exprs.negation(count(group, any -> true))));
  }

  /** Whether a fault counts against the stage's margin while it is latent. */
  boolean isLost(Latent latent) {
    return !stage.faults().get(latent.fault).isTransient();
  }

  /** Whether the stage has failed once one more module is lost. */
  Expr failsWithNextLoss() {
    List<Expr> lost = new ArrayList<>(List.of(removed));
    groups.forEach(group -> lost.add(count(group, this::isLost)));
    return Exprs.comparison(Exprs.sum(lost), Relation.AT_LEAST, Exprs.constant(stage.margin()));
  }

  /** Whether the last survivor is in a group. */
  Expr holdsLast(CriticalPairs.Group group) {
    return Exprs.comparison(
        byRemoved(removedCount -> group.places.get(stage.modules() - removedCount) ? 1 : 0),
        Relation.EQUAL,
        Exprs.constant(1));
  }

  Expr isLive(CriticalPairs.Group group) {
    long inUse = IntStream.range(0, stage.modules()).takeWhile(group::isInUse).count();
    List<Expr> limits = new ArrayList<>();
    if (stage.pairsAfter() > 0) {
      limits.add(Exprs.comparison(removed, Relation.AT_LEAST, Exprs.constant(stage.pairsAfter())));
    }
    if (group.size((int) inUse) > 0) {
      limits.add(Exprs.comparison(removed, Relation.LESS, Exprs.constant(inUse)));
    }
    return Exprs.junction(Expr.Connective.AND, limits);
  }

  private Expr byRemoved(IntUnaryOperator value) {
    List<Expr> table =
        IntStream.rangeClosed(0, stage.modules()).map(value).mapToObj(Exprs::constant).toList();
    return Exprs.element(stage.name(), 0, table, removed);
  }
}
