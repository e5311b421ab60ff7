package org.relmodel.engine.split;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.relmodel.engine.Monitor;
import org.relmodel.engine.explore.ExploreOptions;
import org.relmodel.engine.explore.Explorer;
import org.relmodel.engine.expr.Expr;
import org.relmodel.engine.expr.Interval;
import org.relmodel.engine.expr.WholeRange;
import org.relmodel.engine.model.Death;
import org.relmodel.engine.model.Draw;
import org.relmodel.engine.model.Rule;
import org.relmodel.engine.model.RuleModel;
import org.relmodel.engine.model.Slot;
import org.relmodel.engine.model.Update;

/** Groups the slots of a model so that no rule reads or writes more than one group. */
final class Partition {
  private final RuleModel model;
  private final List<Draw> draws;
  private final int[] parent;

  /** With each OR taken apart, so that a group stops as soon as it alone has failed the system. */
  final List<Death> deaths;

  Partition(RuleModel model, List<Draw> draws) {
    this.draws = draws;
    this.model = model;
    parent = IntStream.range(0, model.slots().size()).toArray();
    deaths = model.deaths().stream().flatMap(Death::alternatives).toList();
    model.rules().forEach(rule -> join(slotsOf(rule)));
    draws.forEach(
        draw -> join(draw.slots().stream().collect(BitSet::new, BitSet::set, BitSet::or)));
  }

  private static BitSet slotsOf(Rule rule) {
    BitSet slots = new BitSet();
    rule.expressions().forEach(it -> it.collectSlots(slots));
    for (Update update : rule.updates()) {
      Interval written = WholeRange.of(update.slot()).orElseThrow();
      slots.set((int) written.low(), (int) written.high() + 1);
    }
    return slots;
  }

  void join(BitSet slots) {
    slots.stream().forEach(slot -> parent[leader(slot)] = leader(slots.nextSetBit(0)));
  }

  private int leader(int slot) {
    int at = slot;
    while (parent[at] != at) {
      parent[at] = parent[parent[at]];
      at = parent[at];
    }
    return at;
  }

  /** In the order in which the shared deaths name them, which keeps their diagram small. */
  List<Part> explore(ExploreOptions options, Monitor monitor) {
    Map<Integer, List<Expr>> atoms = new LinkedHashMap<>();
    Map<Boolean, List<Death>> byReach =
        deaths.stream()
            .collect(Collectors.partitioningBy(it -> groups(it.condition().expr()).length == 1));
    List<Death> local = requireNonNull(byReach.get(true));
    Stream.concat(requireNonNull(byReach.get(false)).stream(), local.stream())
        .forEach(death -> findAtoms(death.condition().expr(), atoms));
    Map<Integer, List<Death>> own =
        local.stream().collect(groupingBy(it -> groups(it.condition().expr())[0]));
    Map<Integer, List<Rule>> rules =
        model.rules().stream()
            .filter(rule -> !slotsOf(rule).isEmpty())
            .collect(groupingBy(rule -> leader(slotsOf(rule).nextSetBit(0))));
    List<Part> parts = new ArrayList<>();
    atoms.forEach(
        (group, read) -> {
          BitSet slots = new BitSet();
          IntStream.range(0, parent.length).filter(it -> leader(it) == group).forEach(slots::set);
          RuleModel alone =
              restricted(
                  slots, own.getOrDefault(group, List.of()), rules.getOrDefault(group, List.of()));
          parts.add(new Part(slots, Explorer.explore(alone, options, monitor), read, monitor));
        });
    return parts;
  }

  /** How many groups the deaths depend on; the others have no bearing on the answer. */
  long relevantGroups() {
    return deaths.stream()
        .flatMapToInt(death -> Arrays.stream(groups(death.condition().expr())))
        .distinct()
        .count();
  }

  private int[] groups(Expr expr) {
    return Conditions.slotsOf(expr).stream().map(this::leader).distinct().toArray();
  }

  /** Gathers, by group, the largest parts of an expression that read that group alone. */
  private void findAtoms(Expr expr, Map<Integer, List<Expr>> atoms) {
    int[] groups = groups(expr);
    if (groups.length == 1) {
      atoms.computeIfAbsent(groups[0], unused -> new ArrayList<>()).add(expr);
    } else if (groups.length > 1) {
      expr.operands().forEach(operand -> findAtoms(operand, atoms));
    }
  }

  /** The other slots keep their start values, and so take no room in a state. */
  private RuleModel restricted(BitSet slots, List<Death> own, List<Rule> rules) {
    long[] start = model.starts().get(0).toArray();
    List<Slot> narrowed = new ArrayList<>(model.slots());
    for (int slot = 0; slot < start.length; slot++) {
      if (!slots.get(slot)) {
        narrowed.set(
            slot, new Slot(narrowed.get(slot).name(), new Interval(start[slot], start[slot])));
      }
    }
    List<Draw> within = draws.stream().filter(it -> slots.get(it.slots().get(0))).toList();
    return Draw.applyAll(
        within, new RuleModel(narrowed, model.starts(), own, rules, model.causes(), false));
  }
}
