package org.relmodel.analysis.request;

import com.google.common.collect.Sets;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.relmodel.analysis.model.Instance;
import org.relmodel.analysis.model.Settings;
import org.relmodel.analysis.model.SweptName;
import org.relmodel.analysis.result.Answer;
import org.relmodel.engine.expr.Rational;
import org.relmodel.engine.numerics.Odds;
import org.relmodel.engine.solution.Method;
import org.relmodel.engine.solution.SolveOptions;

/**
 * What to solve a model for.
 *
 * @param points the settings to solve under, one after the other
 * @param times mission times; if there are none, the model's TIME, or else 10
 * @param fallback if empty, only the method that is asked for is used
 */
public record SolveRequest(
    List<Settings> points,
    List<Double> times,
    double tolerance,
    Method method,
    Extras extras,
    Optional<Fallback> fallback) {
  /**
   * What is asked in addition to the unreliability.
   *
   * @param until the unreliability whose time is sought; the times are then only a first guess
   * @param hasRequirement whether the unreliability will be tested against a limit
   * @param paths how many paths an explanation lists, if not the usual number
   */
  public record Extras(
      Set<Extra> wanted, Optional<Odds> until, boolean hasRequirement, OptionalInt paths) {
    public static final Extras NONE = new Extras(Set.of(), Optional.empty());

    public Extras(Set<Extra> wanted, Optional<Odds> until) {
      this(wanted, until, false, OptionalInt.empty());
    }

    public boolean asks(Extra extra) {
      return wanted.contains(extra);
    }
  }

  public SolveRequest {
    points = List.copyOf(points);
    times = List.copyOf(times);
  }

  public SolveRequest(
      List<Settings> points, List<Double> times, double tolerance, Method method, Extras extras) {
    this(points, times, tolerance, method, extras, Optional.empty());
  }

  public SolveRequest(List<Settings> points, List<Double> times, double tolerance, Method method) {
    this(points, times, tolerance, method, Extras.NONE);
  }

  /** For one point, to the usual tolerance, by the method that suits it. */
  public static SolveRequest of(Settings point, List<Double> times) {
    return new SolveRequest(List.of(point), times, SolveOptions.DEFAULT_TOLERANCE, Method.AUTO);
  }

  public SolveRequest by(Method other) {
    return new SolveRequest(points, times, tolerance, other, extras, fallback);
  }

  public SolveRequest allowing(Fallback other) {
    return new SolveRequest(points, times, tolerance, method, extras, Optional.of(other));
  }

  public SolveRequest with(Extra extra) {
    return with(
        new Extras(
            Sets.union(extras.wanted(), Set.of(extra)),
            extras.until(),
            extras.hasRequirement(),
            extras.paths()));
  }

  private SolveRequest with(Extras others) {
    return new SolveRequest(points, times, tolerance, method, others, fallback);
  }

  /** For answers that will be tested against a limit. */
  public SolveRequest withRequirement() {
    return with(new Extras(extras.wanted(), extras.until(), true, extras.paths()));
  }

  public SolveRequest withPaths(OptionalInt count) {
    return with(new Extras(extras.wanted(), extras.until(), extras.hasRequirement(), count));
  }

  public SolveRequest at(List<Settings> others) {
    return new SolveRequest(others, times, tolerance, method, extras, fallback);
  }

  /** For the times of another model's answers, whatever TIME this one gives itself. */
  public SolveRequest atTimesOf(List<Answer> answers) {
    return new SolveRequest(
        points,
        answers.stream().map(it -> it.solution().time()).distinct().toList(),
        tolerance,
        method,
        new Extras(extras.wanted(), Optional.empty()),
        fallback);
  }

  /** Whether it leaves the mission time to the model. */
  public boolean usesOwnTime() {
    return times.isEmpty() && extras.until().isEmpty();
  }

  /** Whether what is asked for depends on the model's own mission time. The mean life does not. */
  public boolean needsOwnTime() {
    return usesOwnTime()
        && (extras.hasRequirement() || !extras.wanted().equals(Set.of(Extra.MEAN_LIFE)));
  }

  /** What to ask the solvers of an instance. */
  public SolveOptions options(Instance instance) {
    Instance.Mission own = instance.mission();
    return new SolveOptions(times.isEmpty() ? List.of(own.time()) : times, tolerance, method)
        .neglecting(method == Method.WHITE ? own.negligible() : 0);
  }

  /**
   * A point with each value of a model's own variable. If that is TIME, the times asked for replace
   * it.
   */
  public List<Settings> sweeping(Settings point, Optional<SweptName> variable) {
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
