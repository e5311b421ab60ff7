package org.relmodel.dsl.analysis;

import java.util.List;
import org.relmodel.dsl.compile.Settings;
import org.relmodel.engine.solve.Method;

/**
 * What to solve a model for.
 *
 * @param points the settings to solve under, one after the other
 * @param times mission times; if there are none, the model's TIME, or else 10
 */
public record SolveRequest(
    List<Settings> points, List<Double> times, double tolerance, Method method) {
  public static final double DEFAULT_TIME = 10;

  public SolveRequest {
    points = List.copyOf(points);
    times = List.copyOf(times);
  }
}
