package org.relmodel.analysis.query;

import org.relmodel.analysis.model.Instance;
import org.relmodel.analysis.model.LoadedModel;
import org.relmodel.analysis.model.Purpose;
import org.relmodel.analysis.model.Settings;
import org.relmodel.analysis.result.GraphSize;
import org.relmodel.analysis.source.Outcome;
import org.relmodel.engine.RunContext;

/** The size of the full state graph, over all the runs. */
public record CountStates(Settings given) implements Query<GraphSize> {
  @Override
  public Outcome<GraphSize> evaluate(LoadedModel model, RunContext context) {
    return Instances.all(model, given, Purpose.GRAPH, context)
        .then(all -> Outcome.all(all, it -> sizeOf(it, context)))
        .map(all -> all.stream().reduce(GraphSize.NONE, GraphSize::plus));
  }

  private static Outcome<GraphSize> sizeOf(Instance instance, RunContext context) {
    return instance.rules().isPresent()
        ? Explore.graphOf(instance, Explore.Extent.FULL, false, context).map(GraphSize::of)
        : Outcome.of(
            instance.listed().stream().findFirst().map(GraphSize::of).orElse(GraphSize.NONE));
  }
}
