package org.relmodel.cli.option;

import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.relmodel.analysis.io.Numbers;
import org.relmodel.analysis.io.UsageException;
import org.relmodel.analysis.request.Extra;
import org.relmodel.analysis.request.SolveRequest;
import org.relmodel.engine.expr.Rational;
import org.relmodel.engine.numerics.Odds;
import org.relmodel.engine.solution.Method;
import org.relmodel.engine.solution.SolveOptions;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of every command that solves. */
public final class SolveOptionGroup {
  @Mixin public final TimeOption times = new TimeOption();

  @Option(
      names = "--until",
      paramLabel = "P",
      description = "Instead: find the time at which the unreliability reaches P.")
  private @Nullable String until;

  @Option(
      names = "--tolerance",
      paramLabel = "R",
      description =
          "How far each end of the interval may lie from the answer, relative to it. Default: 1e-6.")
  private @Nullable String tolerance;

  @Option(
      names = "--method",
      paramLabel = "NAME",
      description =
          "auto (the default), randomization, accelerated, squaring, krylov or stepping; white, for White's bounds; care, to approximate stages as CARE III did; or integral, for a dual-mode group.")
  private String method = Method.AUTO.label();

  /** A request that has no points yet. */
  public SolveRequest request(Set<Extra> extras) {
    if (until != null && times.isGiven()) {
      throw new UsageException("choose one of --time and --until");
    }
    Method chosen = method(method, it -> !it.isSimulation());
    if (extras.contains(Extra.VECTORS) && chosen != Method.CARE) {
      throw new UsageException("--vectors needs --method care");
    }
    return new SolveRequest(
        List.of(),
        times.values(),
        tolerance == null ? SolveOptions.DEFAULT_TOLERANCE : tolerance(tolerance),
        chosen,
        new SolveRequest.Extras(
            extras,
            Optional.ofNullable(until)
                .map(it -> Odds.of(fraction("--until", "is a probability", it)))));
  }

  public boolean hasTolerance() {
    return tolerance != null;
  }

  static Rational fraction(String option, String nature, String text) {
    Rational value = Numbers.one(option, text);
    if (value.doubleValue() <= 0 || Rational.ONE.subtract(value).doubleValue() <= 0) {
      throw new UsageException(
          "%s %s, and must lie between 0 and 1, not %s".formatted(option, nature, text));
    }
    return value;
  }

  static double tolerance(String written) {
    return fraction("--tolerance", "is relative", written).doubleValue();
  }

  static Method method(String written, Predicate<Method> isOffered) {
    List<Method> offered = Arrays.stream(Method.values()).filter(isOffered).toList();
    return offered.stream()
        .filter(it -> it.label().equalsIgnoreCase(written))
        .findAny()
        .orElseThrow(
            () ->
                new UsageException(
                    "--method is one of %s, not %s"
                        .formatted(
                            offered.stream().map(Method::label).collect(joining(", ")), written)));
  }
}
