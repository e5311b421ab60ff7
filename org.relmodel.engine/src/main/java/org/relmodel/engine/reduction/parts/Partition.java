package org.relmodel.engine.reduction.parts;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.relmodel.engine.diagram.ConditionEncoder;
import org.relmodel.engine.diagram.VariableOrder;
import org.relmodel.engine.expr.Expr;
import org.relmodel.engine.expr.Interval;
import org.relmodel.engine.model.Death;
import org.relmodel.engine.model.RandomStart;
import org.relmodel.engine.model.Rule;
import org.relmodel.engine.model.RuleModel;
import org.relmodel.engine.model.Slot;

/** Groups the slots of a model so that no rule reads or writes more than one group. */
final class Partition {
  /**
   * A group of slots, and the model restricted to them.
   *
   * @param atoms the largest subexpressions of the death conditions that read only these slots
   */
  record Group(BitSet slots, Supplier<RuleModel> partModel, List<Expr> atoms) {}

  private final RuleModel model;
  private final List<RandomStart> randomStarts;
  private final int[] parent;

  /**
   * The death conditions with each top-level OR split, so that a group stops as soon as it alone
   * has failed the system.
   */
  final List<Death> deaths;

  Partition(RuleModel model, List<RandomStart> randomStarts) {
    this.randomStarts = randomStarts;
    this.model = model;
    parent = IntStream.range(0, model.slots().size()).toArray();
    deaths = model.deaths().stream().flatMap(Death::alternatives).toList();
    model.rules().forEach(rule -> join(rule.touchedSlots()));
    randomStarts.forEach(
        random -> join(random.slots().stream().collect(BitSet::new, BitSet::set, BitSet::or)));
  }

  void join(BitSet slots) {
    slots.stream().forEach(slot -> parent[root(slot)] = root(slots.nextSetBit(0)));
  }

  private int root(int slot) {
    int at = slot;
    while (parent[at] != at) {
      parent[at] = parent[parent[at]];
      at = parent[at];
    }
    return at;
  }

  /** The slots of each group that has a rule. */
  List<BitSet> groupsWithRules() {
    return rulesByGroup().keySet().stream().map(this::slotsWithRoot).toList();
  }

  /** Whether some rule belongs to no group, since it names no slot. */
  boolean hasRuleWithoutSlots() {
    return model.rules().stream().anyMatch(rule -> rule.touchedSlots().isEmpty());
  }

  private Map<Integer, List<Rule>> rulesByGroup() {
    Map<Integer, List<Rule>> rules = new LinkedHashMap<>();
    for (Rule rule : model.rules()) {
      rule.touchedSlots().stream()
          .findFirst()
          .ifPresent(
              slot -> rules.computeIfAbsent(root(slot), unused -> new ArrayList<>()).add(rule));
    }
    return rules;
  }

  private BitSet slotsWithRoot(int root) {
    return IntStream.range(0, parent.length)
        .filter(it -> root(it) == root)
        .collect(BitSet::new, BitSet::set, BitSet::or);
  }

  /**
   * The groups, in an order that keeps the diagram of the deaths small. Those that have rules, but
   * no atoms, come last.
   */
  List<Group> groups() {
    Map<Integer, List<Expr>> atoms = new LinkedHashMap<>();
    Map<Boolean, List<Death>> byIsLocal =
        deaths.stream()
            .collect(Collectors.partitioningBy(it -> roots(it.condition().expr()).length == 1));
    List<Death> local = requireNonNull(byIsLocal.get(true));
    Stream.concat(requireNonNull(byIsLocal.get(false)).stream(), local.stream())
        .forEach(death -> findAtoms(death.condition().expr(), atoms));
    Map<Integer, List<Death>> own =
        local.stream().collect(groupingBy(it -> roots(it.condition().expr())[0]));
    Map<Integer, List<Rule>> rules = rulesByGroup();
    Set<Integer> order =
        new LinkedHashSet<>(
            VariableOrder.of(
                List.copyOf(atoms.keySet()),
                deaths.stream().map(it -> it.condition().expr()).toList(),
                this::root));
    order.addAll(rules.keySet());
    List<Group> groups = new ArrayList<>();
    order.forEach(
        root -> {
          BitSet slots = slotsWithRoot(root);
          groups.add(
              new Group(
                  slots,
                  () ->
                      restricted(
                          slots,
                          own.getOrDefault(root, List.of()),
                          rules.getOrDefault(root, List.of())),
                  atoms.getOrDefault(root, List.of())));
        });
    return groups;
  }

  private int[] roots(Expr expr) {
    return ConditionEncoder.slotsOf(expr).stream().map(this::root).distinct().toArray();
  }

  private void findAtoms(Expr expr, Map<Integer, List<Expr>> atoms) {
    int[] roots = roots(expr);
    if (roots.length == 1) {
      atoms.computeIfAbsent(roots[0], unused -> new ArrayList<>()).add(expr);
    } else if (roots.length > 1) {
      ConditionEncoder.groupedOperands(expr, this::root)
          .forEach(operand -> findAtoms(operand, atoms));
    }
  }

  /**
   * The model restricted to some slots. The other slots keep their start values, and so take no
   * room in a state.
   */
  private RuleModel restricted(BitSet slots, List<Death> own, List<Rule> rules) {
    long[] start = model.starts().get(0).toArray();
    List<Slot> narrowed = new ArrayList<>(model.slots());
    for (int slot = 0; slot < start.length; slot++) {
      if (!slots.get(slot)) {
        narrowed.set(
            slot, new Slot(narrowed.get(slot).name(), new Interval(start[slot], start[slot])));
      }
    }
    List<RandomStart> within =
        randomStarts.stream().filter(it -> slots.get(it.slots().get(0))).toList();
    return RandomStart.applyAll(
        within, new RuleModel(narrowed, model.starts(), own, rules, model.causes(), false));
  }
}
