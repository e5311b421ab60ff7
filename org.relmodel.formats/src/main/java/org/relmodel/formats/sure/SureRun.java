package org.relmodel.formats.sure;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.relmodel.analysis.model.Settings;
import org.relmodel.analysis.model.SweptName;
import org.relmodel.analysis.source.Code;
import org.relmodel.analysis.source.Diagnostic;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.expr.Rational;
import org.relmodel.engine.graph.Graph;
import org.relmodel.engine.model.Span;

/** The statements up to a RUN, with the constants that earlier runs have left. */
public final class SureRun {
  static final Rational DEFAULT_TIME = Rational.of(10);

  /** With AUTOFAST, a rate is FAST if it exceeds this number divided by the mission time. */
  private static final double AUTOFAST = 100;

  /**
   * A run under one choice of values.
   *
   * @param graphs none if there are no transitions; two if the start is given by bounds
   * @param missing the names of INPUT that have no value
   * @param named the keys of all the names that can be set, with their places
   */
  public record Point(
      List<Graph> graphs,
      Start start,
      double time,
      double prune,
      Optional<SweptName> variable,
      Map<String, Span> missing,
      Map<String, Span> named,
      Map<String, Optional<Rational>> constants,
      List<Diagnostic> diagnostics) {}

  /**
   * Where a run starts.
   *
   * @param isStated whether the run has a START statement
   * @param state empty if there are several, or it is not yet known
   */
  public record Start(boolean isStated, Optional<Integer> state) {}

  private final String text;
  private final Set<String> expired;
  private final List<Span> statements;
  private final Map<String, Optional<Rational>> inherited;

  SureRun(
      String text,
      List<Span> statements,
      Map<String, Optional<Rational>> inherited,
      Set<String> expired) {
    this.expired = expired;
    this.text = text;
    this.statements = statements;
    this.inherited = inherited;
  }

  /** Where a message about the whole run is shown. */
  public Span place() {
    return statements.get(0);
  }

  /** Executes the statements. A variable that is given no value leaves its rates open. */
  public Point evaluate(Settings given, RunContext context) {
    SureConstants constants = new SureConstants(given);
    inherited.forEach(constants::define);
    constants.expired.addAll(expired);
    RunGraphBuilder builder = new RunGraphBuilder(statements.get(statements.size() - 1));
    SureInterpreter interpreter = new SureInterpreter(text, constants, Optional.of(builder));
    List<Diagnostic> found = interpreter.diagnostics;
    for (Span statement : statements) {
      context.checkCancelled();
      int before = found.size();
      interpreter.execute(statement);
      if (found.size() > before
          && found.size() >= Diagnostic.MAX_SHOWN
          && found.get(before).isError()) {
        found.add(
            Diagnostic.error(
                Code.TOO_LARGE, statement, "after so many mistakes, the rest is not read"));
        break;
      }
    }
    double time = constants.valueOf("TIME").orElse(DEFAULT_TIME).doubleValue();
    checkTime(time, interpreter);
    checkPowers(interpreter);
    if (constants.valueOf("AUTOFAST").filter(it -> it.signum() > 0).isPresent()) {
      builder.list.markFast(AUTOFAST / time);
    }
    boolean isWhole = found.stream().noneMatch(it -> it.isError() && it.code() != Code.OPEN_RATE);
    List<Graph> graphs = builder.isEmpty() || !isWhole ? List.of() : builder.graphs(found::add);
    return new Point(
        graphs,
        builder.start(),
        time,
        constants.valueOf("PRUNE").map(Rational::doubleValue).orElse(0.0),
        interpreter.variable(),
        interpreter.missing,
        interpreter.named,
        constants.all(),
        found);
  }

  /** WinSURE accepts 0**0 without a warning, so its answer would differ with no sign of why. */
  private static void checkPowers(SureInterpreter interpreter) {
    interpreter.incompatibilities.stream()
        .filter(it -> it.kind() == Incompatibility.Kind.ZERO_TO_ZERO)
        .findFirst()
        .map(it -> Diagnostic.warning(Code.VALUE, it.place(), Incompatibility.ZERO_TO_ZERO_TEXT))
        .ifPresent(interpreter.diagnostics::add);
  }

  private void checkTime(double time, SureInterpreter interpreter) {
    Span place = interpreter.named.getOrDefault("TIME", place());
    if (time < 0) {
      interpreter.diagnostics.add(Diagnostic.error(Code.VALUE, place, "TIME is negative"));
    }
  }
}
