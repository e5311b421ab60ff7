package org.relmodel.dsl.analysis;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.relmodel.dsl.compile.CompiledModel;
import org.relmodel.dsl.compile.Settings;
import org.relmodel.engine.solve.Method;
import org.relmodel.engine.solve.SolveOptions;

/**
 * What to solve a model for.
 *
 * @param points the settings to solve under, one after the other
 * @param times mission times; if there are none, the model's TIME, or else 10
 */
public record SolveRequest(
    List<Settings> points, List<Double> times, double tolerance, Method method, Extras extras) {
  public static final double DEFAULT_TIME = 10;

  /**
   * What is asked beside the unreliability.
   *
   * @param until the unreliability whose time is sought; the times are then only a first guess
   */
  public record Extras(Set<Extra> wanted, Optional<Odds> until) {
    public static final Extras NONE = new Extras(Set.of(), Optional.empty());

    boolean asks(Extra extra) {
      return wanted.contains(extra);
    }
  }

  public SolveRequest {
    points = List.copyOf(points);
    times = List.copyOf(times);
  }

  public SolveRequest(List<Settings> points, List<Double> times, double tolerance, Method method) {
    this(points, times, tolerance, method, Extras.NONE);
  }

  public SolveRequest by(Method other) {
    return new SolveRequest(points, times, tolerance, other, extras);
  }

  public SolveRequest at(List<Settings> others) {
    return new SolveRequest(others, times, tolerance, method, extras);
  }

  SolveOptions optionsFor(CompiledModel model) {
    return new SolveOptions(Preflight.missionTimes(model, times), tolerance, method);
  }
}
