package org.relmodel.cli.option;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.commons.lang3.StringUtils;
import org.relmodel.analysis.io.Numbers;
import org.relmodel.analysis.io.UsageException;
import org.relmodel.analysis.model.LoadedModel;
import org.relmodel.analysis.model.Settings;
import org.relmodel.analysis.source.Diagnostic;
import org.relmodel.analysis.source.Prose;
import org.relmodel.cli.terminal.Terminal;
import org.relmodel.dsl.model.ConstantExpressions;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.expr.Rational;
import picocli.CommandLine.Option;

/** {@code --set}, and the questions for the INPUTs that it leaves open. */
public final class SetOption {
  @Option(
      names = "--set",
      paramLabel = "NAME=VALUE",
      description =
          "Give an INPUT its value, or replace a constant, by a number or an expression such as 1/48. May be repeated. Where answers are sought, a list (1E-5,1E-4) or a range ('1E-6 TO* 1E-4 BY 10') sweeps.")
  private List<String> written = new ArrayList<>();

  private final List<String> answered = new ArrayList<>();

  /** The options that stand for the answers given at the terminal. */
  public List<String> answered() {
    return answered;
  }

  /** Every combination of the values given; the first name varies slowest. */
  public List<Settings> points() {
    List<Settings> points = List.of(Settings.NONE);
    for (String setting : written) {
      String[] sides = setting.split("=", 2);
      String name = sides[0].strip();
      if (sides.length < 2 || name.isEmpty()) {
        throw new UsageException("--set needs NAME=VALUE, not '" + setting + "'");
      }
      if (points.get(0).get(name).isPresent()) {
        throw new UsageException("--set gives " + name + " twice");
      }
      points = combine(points, name, ConstantExpressions.NUMBERS.values("--set " + name, sides[1]));
    }
    return points;
  }

  /** For settings that {@link #points} has accepted. */
  public List<Diagnostic> doubts() {
    return written.stream()
        .map(it -> it.split("=", 2))
        .flatMap(
            sides -> ThousandsSeparator.in("--set " + sides[0].strip() + "=", sides[1]).stream())
        .toList();
  }

  /** The points, with the values that the user enters at the terminal for the missing INPUTs. */
  public List<Settings> completed(
      List<Settings> given, LoadedModel model, boolean needsRates, Terminal terminal) {
    List<Settings> points = given;
    for (LoadedModel.Question question :
        terminal.interactive()
            ? model.questions(given.get(0), needsRates, RunContext.standard())
            : List.<LoadedModel.Question>of()) {
      if (points.get(0).get(question.name()).isEmpty()) {
        Optional<Rational> answer = ask(question, terminal);
        if (answer.isEmpty()) {
          break;
        }
        points = combine(points, question.name(), List.of(answer.get()));
      }
    }
    return points;
  }

  /** The one point of a command that cannot sweep. */
  public Settings single() {
    List<Settings> points = points();
    if (points.size() > 1) {
      throw new UsageException("this command cannot sweep; give --set one value for each name");
    }
    return points.get(0);
  }

  /** That point, with the values that the user enters at the terminal for the missing INPUTs. */
  public Settings single(LoadedModel model, Terminal terminal) {
    return completed(List.of(single()), model, false, terminal).get(0);
  }

  private static List<Settings> combine(List<Settings> points, String name, List<Rational> values) {
    if ((long) points.size() * values.size() > Numbers.MAX_VALUES) {
      throw new UsageException(
          "a sweep can have at most " + Prose.count(Numbers.MAX_VALUES, "point"));
    }
    return points.stream()
        .flatMap(point -> values.stream().map(value -> point.with(name, value)))
        .toList();
  }

  private Optional<Rational> ask(LoadedModel.Question question, Terminal terminal) {
    while (true) {
      try {
        Optional<String> typed =
            terminal
                .ask(Prose.printable(question.prompt()))
                .map(it -> StringUtils.removeEnd(it, ";"));
        Optional<Rational> value =
            typed.map(it -> ConstantExpressions.NUMBERS.value(question.name(), it));
        // As it was typed, since the value of 1/3 has no exact decimal.
        typed.ifPresent(it -> answered.addAll(List.of("--set", question.name() + "=" + it)));
        return value;
      } catch (UsageException wrong) {
        terminal.err().println(Prose.printable(String.valueOf(wrong.getMessage())));
      }
    }
  }
}
