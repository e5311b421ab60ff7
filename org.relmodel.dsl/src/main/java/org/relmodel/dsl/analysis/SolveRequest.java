package org.relmodel.dsl.analysis;

import com.google.common.collect.Sets;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.relmodel.analysis.model.Settings;
import org.relmodel.analysis.model.SweptName;
import org.relmodel.engine.expr.Rational;
import org.relmodel.engine.numerics.Odds;
import org.relmodel.engine.solution.Method;
import org.relmodel.engine.solution.SolveOptions;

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
   * @param hasRequirement whether the unreliability will be tested against a limit
   */
  public record Extras(Set<Extra> wanted, Optional<Odds> until, boolean hasRequirement) {
    public static final Extras NONE = new Extras(Set.of(), Optional.empty());

    public Extras(Set<Extra> wanted, Optional<Odds> until) {
      this(wanted, until, false);
    }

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

  public SolveRequest with(Extra extra) {
    return new SolveRequest(
        points,
        times,
        tolerance,
        method,
        new Extras(
            Sets.union(extras.wanted(), Set.of(extra)), extras.until(), extras.hasRequirement()));
  }

  /** For answers that will be tested against a limit. */
  public SolveRequest withRequirement() {
    return new SolveRequest(
        points, times, tolerance, method, new Extras(extras.wanted(), extras.until(), true));
  }

  public SolveRequest at(List<Settings> others) {
    return new SolveRequest(others, times, tolerance, method, extras);
  }

  /** For the times of another model's answers, whatever TIME this one gives itself. */
  public SolveRequest atTimesOf(List<Answer> answers) {
    return new SolveRequest(
        points,
        answers.stream().map(it -> it.solution().time()).distinct().toList(),
        tolerance,
        method,
        new Extras(extras.wanted(), Optional.empty()));
  }

  /** Whether it leaves the mission time to the model. */
  boolean usesOwnTime() {
    return times.isEmpty() && extras.until().isEmpty();
  }

  /** Whether what is asked for depends on the model's own mission time. The mean life does not. */
  boolean needsOwnTime() {
    return usesOwnTime()
        && (extras.hasRequirement() || !extras.wanted().equals(Set.of(Extra.MEAN_LIFE)));
  }

  /** For a model that gives itself a mission time, and a PRUNE or 0. */
  SolveOptions options(double ownTime, double prune) {
    return new SolveOptions(times.isEmpty() ? List.of(ownTime) : times, tolerance, method)
        .neglecting(method == Method.WHITE ? prune : 0);
  }

  /**
   * A point with each value of a model's own variable. If that is TIME, the times asked for replace
   * it.
   */
  List<Settings> sweeping(Settings point, Optional<SweptName> variable) {
    return variable
        .map(
            swept -> {
              boolean isReplaced = swept.name().equalsIgnoreCase(Settings.TIME) && !usesOwnTime();
              Rational only =
                  times.stream()
                      .max(Double::compare)
                      .map(it -> Rational.of(BigDecimal.valueOf(it)))
                      .orElse(swept.values().get(0));
              return (isReplaced ? List.of(only) : swept.values())
                  .stream().map(value -> point.at(swept, value)).toList();
            })
        .orElse(List.of(point));
  }
}
