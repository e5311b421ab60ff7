package org.relmodel.engine.stages;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.relmodel.engine.model.Cause;
import org.relmodel.engine.model.Condition;
import org.relmodel.engine.model.Death;
import org.relmodel.engine.model.RuleModel;
import org.relmodel.engine.model.Span;

/** The ways in which a system of stages can fail, in source order. */
public final class Causes {
  private record Exhausted(int stage) {}

  private record Escaped(int stage, int fault) {}

  private final StageSystem system;
  private final List<Cause> all = new ArrayList<>();
  private final Map<Object, Integer> indices = new HashMap<>();

  public Causes(StageSystem system, Pairs pairs) {
    this.system = system;
    Map<Object, Cause> found = new LinkedHashMap<>();
    RuleModel frame = system.frame();
    for (int cause = 0; cause < frame.deadEndCause(); cause++) {
      found.put(cause, frame.causes().get(cause));
    }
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

  private Cause pairCause(Pairs.Coupling coupling, Span span) {
    List<String> names =
        Stream.of(coupling.first(), coupling.second())
            .distinct()
            .map(stage -> system.stages().get(stage).name())
            .toList();
    String label = "critical pair in " + String.join(" and ", names);
    return new Cause(label, span, Cause.Kind.CRITICAL_PAIR, names);
  }

  /** As a rule model lists them: the last is kept for states with no way out. */
  public List<Cause> all() {
    return Collections.unmodifiableList(all);
  }

  public int singleFault(int stage, int fault) {
    return index(new Escaped(stage, fault));
  }

  public int criticalPair(Pairs.Coupling coupling) {
    return index(coupling);
  }

  /** The handwritten deaths, and one for each stage in series. */
  public List<Death> tree() {
    List<Death> deaths = new ArrayList<>();
    system.frame().deaths().forEach(it -> deaths.add(new Death(it.condition(), index(it.cause()))));
    for (int at = 0; at < system.stages().size(); at++) {
      Stage stage = system.stages().get(at);
      if (stage.isInSeries()) {
        Condition failed = new Condition(StageSystem.failed(at), stage.span());
        deaths.add(new Death(failed, index(new Exhausted(at))));
      }
    }
    return deaths;
  }

  private int index(Object key) {
    return requireNonNull(indices.get(key));
  }
}
