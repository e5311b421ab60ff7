package org.relmodel.analysis.query;

import java.util.List;
import org.relmodel.analysis.model.Instance;
import org.relmodel.analysis.model.LoadedModel;
import org.relmodel.analysis.model.Purpose;
import org.relmodel.analysis.model.Run;
import org.relmodel.analysis.model.Settings;
import org.relmodel.analysis.source.Outcome;
import org.relmodel.engine.RunContext;

/** Finds instances for the queries that do not sweep. */
final class Instances {
  private Instances() {}

  static List<Run.OfSystem> systems(List<Run> runs) {
    return runs.stream()
        .filter(Run.OfSystem.class::isInstance)
        .map(Run.OfSystem.class::cast)
        .toList();
  }

  /** One for each run. */
  static Outcome<List<Instance>> all(
      LoadedModel model, Settings given, Purpose purpose, RunContext context) {
    return model
        .runs(given, purpose, context)
        .then(
            runs ->
                Outcome.all(
                    systems(runs), it -> it.instances().at(given, Run.Demands.NONE, context)));
  }

  /** That of the first run. */
  static Outcome<Instance> first(
      LoadedModel model, Settings given, Purpose purpose, RunContext context) {
    return first(model, given, purpose, Run.Demands.NONE, context);
  }

  static Outcome<Instance> first(
      LoadedModel model, Settings given, Purpose purpose, Run.Demands demands, RunContext context) {
    return model
        .runs(given, purpose, context)
        .then(runs -> systems(runs).get(0).instances().at(given, demands, context));
  }
}
