package org.relmodel.analysis.solve;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.relmodel.analysis.findings.GraphFindings;
import org.relmodel.analysis.model.Instance;
import org.relmodel.analysis.source.Code;
import org.relmodel.analysis.source.Diagnostic;
import org.relmodel.analysis.source.Outcome;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.explore.GraphShape;

/**
 * The exploration of some instances that differ only in their rates. It is made for the first of
 * them when any needs it, and kept while another still may.
 */
public final class SharedExploration {
  private final Instance first;
  private final boolean isAlone;
  private int waiting;
  private @Nullable Outcome<Exploration> kept;

  private SharedExploration(Instance first, boolean isAlone) {
    this.first = first;
    this.isAlone = isAlone;
  }

  /** For an instance that has all of a run's memory to itself. */
  public static SharedExploration alone(Instance instance) {
    return new SharedExploration(instance, true);
  }

  /** One for each of some instances that are solved side by side, the same for those alike. */
  public static List<SharedExploration> among(List<Instance> instances) {
    Map<Object, SharedExploration> byShape = new HashMap<>();
    List<SharedExploration> all = new ArrayList<>();
    for (Instance instance : instances) {
      // Stages find their own graphs.
      Object shape =
          instance
              .rules()
              .filter(it -> it.stages().isEmpty())
              .<Object>map(it -> new GraphShape(it.written()))
              .orElse(all.size());
      SharedExploration shared =
          byShape.computeIfAbsent(
              shape, unused -> new SharedExploration(instance, instances.size() == 1));
      shared.waiting++;
      all.add(shared);
    }
    return all;
  }

  /** Whether no other instance is being solved at the same time. */
  public boolean isAlone() {
    return isAlone;
  }

  /** For one of its instances. */
  public Outcome<PreparedModel> prepare(Instance instance, RunContext context) {
    Outcome<PreparedModel> prepared =
        take(context).then(it -> instance.equals(first) ? it.prepare() : it.prepare(instance));
    return prepared.has(Code.HARMLESS_DROP) ? prepared.with(harmfulDrops(prepared)) : prepared;
  }

  private synchronized Outcome<Exploration> take(RunContext context) {
    Outcome<Exploration> taken = kept == null ? Exploration.of(first, false, context) : kept;
    kept = --waiting > 0 ? taken : null;
    return taken;
  }

  /** The graph's drops were judged by the rates of the first instance, which may be 0 there. */
  private static List<Diagnostic> harmfulDrops(Outcome<PreparedModel> prepared) {
    return prepared.result().flatMap(PreparedModel::solvedGraph).stream()
        .flatMap(graph -> GraphFindings.of(graph).stream())
        .filter(it -> it.code() == Code.DROPPED_TRANSITION)
        .toList();
  }
}
