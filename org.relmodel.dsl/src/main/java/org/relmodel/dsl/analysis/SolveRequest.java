package org.relmodel.dsl.analysis;

import java.util.List;
import java.util.OptionalInt;
import org.relmodel.dsl.compile.Settings;
import org.relmodel.engine.solve.Method;

/**
 * What to solve a model for.
 *
 * @param times mission times; if there are none, the model's TIME, or else 10
 * @param maxStates if empty, as many as the memory is likely to hold
 */
public record SolveRequest(
    Settings settings, List<Double> times, double tolerance, Method method, OptionalInt maxStates) {
  public static final double DEFAULT_TIME = 10;

  public SolveRequest {
    times = List.copyOf(times);
  }
}
