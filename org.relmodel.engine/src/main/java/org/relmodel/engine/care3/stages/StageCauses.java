package org.relmodel.engine.care3.stages;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.relmodel.engine.care2.schemes.Scheme;
import org.relmodel.engine.expr.Expr;
import org.relmodel.engine.expr.Exprs;
import org.relmodel.engine.model.Cause;
import org.relmodel.engine.model.Condition;
import org.relmodel.engine.model.Death;
import org.relmodel.engine.model.RuleModel;
import org.relmodel.engine.model.Span;

/** The ways in which a system of stages can fail, in source order. */
public final class StageCauses {
  private record Exhausted(int stage) {}

  private record Escaped(int stage, int fault) {}

  private record OfScheme(String name, boolean isUncovered) {}

  /** A handwritten death condition that holds because of a scheme's uncovered fault. */
  private record UncoveredDeath(int cause) {}

  private final StageSystem system;
  private final List<Cause> all = new ArrayList<>();
  private final Map<Object, Integer> indices = new HashMap<>();

  public StageCauses(StageSystem system, CriticalPairs pairs) {
    this.system = system;
    Map<Object, Cause> found = new LinkedHashMap<>();
    RuleModel frame = system.frame();
    for (int cause = 0; cause < frame.causes().size(); cause++) {
      Cause written = frame.causes().get(cause);
      if (written.kind() == Cause.Kind.DEAD_END) {
        continue;
      }
      found.put(cause, written);
      if (system.schemes().stream()
          .anyMatch(it -> it.canFailUncovered() && written.stages().contains(it.name()))) {
        found.put(
            new UncoveredDeath(cause),
            new Cause(
                "uncovered: " + written.label(),
                written.span(),
                Cause.Kind.SINGLE_FAULT,
                written.stages(),
                written.pass()));
      }
    }
    system.schemes().stream()
        .filter(Scheme::isInSeries)
        .forEach(scheme -> addScheme(scheme, found));
    for (int stage = 0; stage < system.stages().size(); stage++) {
      addStage(stage, found);
    }
    pairs.couplings().forEach((coupling, span) -> found.put(coupling, pairCause(coupling, span)));
    found.entrySet().stream()
        .sorted(Comparator.comparingInt(entry -> entry.getValue().span().offset()))
        .forEach(
            entry -> {
              indices.put(entry.getKey(), all.size());
              all.add(entry.getValue());
            });
    all.add(frame.causes().get(frame.deadEndCause()));
  }

  private void addStage(int index, Map<Object, Cause> found) {
    Stage stage = system.stages().get(index);
    List<String> names = List.of(stage.name());
    if (stage.isInSeries()) {
      found.put(
          new Exhausted(index),
          new Cause("exhaustion of " + stage.name(), stage.span(), Cause.Kind.EXHAUSTION, names));
    }
    for (int at = 0; at < stage.faults().size(); at++) {
      Fault fault = stage.faults().get(at);
      if (fault.type().isPresent()) {
        String label = "single %s fault in %s".formatted(fault.type().get().name(), stage.name());
        found.put(
            new Escaped(index, at), new Cause(label, fault.span(), Cause.Kind.SINGLE_FAULT, names));
      }
    }
  }

  private static void addScheme(Scheme scheme, Map<Object, Cause> found) {
    List<String> names = List.of(scheme.name());
    found.put(
        new OfScheme(scheme.name(), false),
        new Cause("exhaustion of " + scheme.name(), scheme.span(), Cause.Kind.EXHAUSTION, names));
    if (scheme.canFailUncovered()) {
      found.put(
          new OfScheme(scheme.name(), true),
          new Cause(
              "uncovered fault in " + scheme.name(),
              scheme.span(),
              Cause.Kind.SINGLE_FAULT,
              names));
    }
  }

  int exhaustion(Scheme scheme) {
    return index(new OfScheme(scheme.name(), false));
  }

  int uncovered(Scheme scheme) {
    return index(new OfScheme(scheme.name(), true));
  }

  private Cause pairCause(CriticalPairs.Coupling coupling, Span span) {
    List<String> names =
        Stream.of(coupling.first(), coupling.second())
            .distinct()
            .map(stage -> system.stages().get(stage).name())
            .toList();
    String label = "critical pair in " + String.join(" and ", names);
    return new Cause(label, span, Cause.Kind.CRITICAL_PAIR, names);
  }

  /** The causes in the order of a rule model: the last is reserved for dead ends. */
  public List<Cause> all() {
    return Collections.unmodifiableList(all);
  }

  public int singleFault(int stage, int fault) {
    return index(new Escaped(stage, fault));
  }

  public int criticalPair(CriticalPairs.Coupling coupling) {
    return index(coupling);
  }

  /**
   * The handwritten deaths, and those of each stage and scheme in series.
   *
   * @param uncoveredConditions for each scheme, the condition that an uncovered fault has failed it
   */
  public List<Death> tree(Map<Scheme, Expr> uncoveredConditions) {
    List<Death> deaths = new ArrayList<>();
    for (Death written : system.frame().deaths()) {
      written
          .alternatives()
          .forEach(it -> uncoveredDeath(it, uncoveredConditions).ifPresent(deaths::add));
      deaths.add(new Death(written.condition(), index(written.cause())));
    }
    uncoveredConditions.forEach(
        (scheme, condition) -> {
          if (scheme.isInSeries() && scheme.canFailUncovered()) {
            deaths.add(new Death(new Condition(condition, scheme.span()), uncovered(scheme)));
          }
          if (scheme.isInSeries()) {
            deaths.add(
                new Death(
                    new Condition(StageSystem.isSet(system.flagOf(scheme)), scheme.span()),
                    exhaustion(scheme)));
          }
        });
    for (int at = 0; at < system.stages().size(); at++) {
      Stage stage = system.stages().get(at);
      if (stage.isInSeries()) {
        Condition failed = new Condition(StageSystem.isSet(at), stage.span());
        deaths.add(new Death(failed, index(new Exhausted(at))));
      }
    }
    return deaths;
  }

  private Optional<Death> uncoveredDeath(Death death, Map<Scheme, Expr> uncoveredConditions) {
    BitSet read = new BitSet();
    death.condition().expr().collectSlots(read);
    List<Expr> own =
        uncoveredConditions.entrySet().stream()
            .filter(it -> it.getKey().canFailUncovered() && read.get(system.flagOf(it.getKey())))
            .map(Map.Entry::getValue)
            .toList();
    if (own.isEmpty()) {
      return Optional.empty();
    }
    Expr both =
        Exprs.junction(
            Expr.Connective.AND,
            List.of(Exprs.junction(Expr.Connective.OR, own), death.condition().expr()));
    return Optional.of(
        new Death(
            new Condition(both, death.condition().span()),
            index(new UncoveredDeath(death.cause()))));
  }

  private int index(Object key) {
    return requireNonNull(indices.get(key));
  }
}
