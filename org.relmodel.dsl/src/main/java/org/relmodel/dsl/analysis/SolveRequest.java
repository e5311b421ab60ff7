package org.relmodel.dsl.analysis;

import java.util.List;
import org.relmodel.dsl.compile.CompiledModel;
import org.relmodel.dsl.compile.Settings;
import org.relmodel.engine.solve.Method;
import org.relmodel.engine.solve.SolveOptions;

/**
 * What to solve a model for.
 *
 * @param points the settings to solve under, one after the other
 * @param times mission times; if there are none, the model's TIME, or else 10
 * @param listsVectors whether {@link Method#CARE} should give its terms for each fault vector
 */
public record SolveRequest(
    List<Settings> points,
    List<Double> times,
    double tolerance,
    Method method,
    boolean listsVectors) {
  public static final double DEFAULT_TIME = 10;

  public SolveRequest {
    points = List.copyOf(points);
    times = List.copyOf(times);
  }

  public SolveRequest(List<Settings> points, List<Double> times, double tolerance, Method method) {
    this(points, times, tolerance, method, false);
  }

  public SolveRequest by(Method other) {
    return new SolveRequest(points, times, tolerance, other, listsVectors);
  }

  SolveOptions optionsFor(CompiledModel model) {
    return new SolveOptions(Preflight.missionTimes(model, times), tolerance, method);
  }
}
