package org.relmodel.analysis.model;

import java.util.List;
import java.util.Optional;
import org.relmodel.analysis.source.SourceMap;
import org.relmodel.engine.care3.stages.FaultType;
import org.relmodel.engine.care3.stages.StageSystem;
import org.relmodel.engine.graph.Graph;
import org.relmodel.engine.model.Span;
import org.relmodel.engine.simulation.network.Network;

/**
 * A model with a value for each of its parameters. It has rules, graphs that were listed transition
 * by transition, or a network to simulate.
 *
 * @param place where to show diagnostics about the whole model
 * @param listed none; or a graph; or, if its start is known only between bounds, one for each bound
 */
public record Instance(
    Settings settings,
    SourceMap sources,
    Span place,
    Mission mission,
    Optional<RuleSystem> rules,
    List<Graph> listed,
    Optional<Network> network,
    Origin origin) {
  /**
   * What the model itself says about solving it.
   *
   * @param isTimeGiven if not, the time is the default
   * @param negligible a probability that White's method may leave to the upper bound
   * @param coverageError an estimate of the relative error that its own numbers bring to an answer
   */
  public record Mission(double time, boolean isTimeGiven, double negligible, double coverageError) {
    public static final double DEFAULT_TIME = 10;
  }

  /** One that has nothing but listed graphs. */
  public static Instance ofGraphs(
      Settings settings,
      SourceMap sources,
      Span place,
      Mission mission,
      List<Graph> listed,
      Origin origin) {
    return new Instance(
        settings, sources, place, mission, Optional.empty(), listed, Optional.empty(), origin);
  }

  public Optional<StageSystem> stages() {
    return rules.flatMap(RuleSystem::stages);
  }

  /** The same instance, with only some of its stages. */
  public Instance withStages(StageSystem alone) {
    return new Instance(
        settings,
        sources,
        place,
        mission,
        rules.map(it -> it.withStages(alone)),
        listed,
        network,
        origin);
  }

  /** The fault types whose UNIFORM delays make no Markov chain. */
  public List<FaultType> uniformTypes() {
    return stages().stream().flatMap(it -> it.uniformTypes().stream()).toList();
  }

  public double coverageError() {
    return mission.coverageError();
  }
}
