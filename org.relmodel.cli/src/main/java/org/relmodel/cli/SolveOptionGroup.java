package org.relmodel.cli;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.relmodel.dsl.analysis.Extra;
import org.relmodel.dsl.analysis.Odds;
import org.relmodel.dsl.analysis.SolveRequest;
import org.relmodel.dsl.io.Numbers;
import org.relmodel.dsl.io.WrongCall;
import org.relmodel.engine.expr.Rational;
import org.relmodel.engine.solve.Method;
import org.relmodel.engine.solve.SolveOptions;
import picocli.CommandLine.Option;

/** The options of every command that solves. */
final class SolveOptionGroup {
  @Option(
      names = "--time",
      paramLabel = "T[,T...]",
      description = "Mission times, in the unit of the rates. Default: the constant TIME, or 10.")
  private List<String> times = new ArrayList<>();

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
  SolveRequest request(Set<Extra> extras) {
    if (until != null && !times.isEmpty()) {
      throw new WrongCall("choose one of --time and --until");
    }
    Method chosen = chosenMethod();
    if (extras.contains(Extra.VECTORS) && chosen != Method.CARE) {
      throw new WrongCall("--vectors needs --method care");
    }
    return new SolveRequest(
        List.of(),
        times.stream().flatMap(list -> Numbers.times("--time", list).stream()).toList(),
        tolerance == null
            ? SolveOptions.DEFAULT_TOLERANCE
            : fraction("--tolerance", "is relative", tolerance).doubleValue(),
        chosen,
        new SolveRequest.Extras(
            extras,
            Optional.ofNullable(until)
                .map(it -> Odds.of(fraction("--until", "is a probability", it)))));
  }

  private static Rational fraction(String option, String nature, String text) {
    Rational value = Numbers.one(option, text);
    if (value.doubleValue() <= 0 || Rational.ONE.subtract(value).doubleValue() <= 0) {
      throw new WrongCall(
          "%s %s, and must lie between 0 and 1, not %s".formatted(option, nature, text));
    }
    return value;
  }

  private Method chosenMethod() {
    String labels = Arrays.stream(Method.values()).map(Method::label).collect(joining(", "));
    return Arrays.stream(Method.values())
        .filter(it -> it.label().equalsIgnoreCase(method))
        .findAny()
        .orElseThrow(
            () -> new WrongCall("--method is one of %s, not %s".formatted(labels, method)));
  }
}
