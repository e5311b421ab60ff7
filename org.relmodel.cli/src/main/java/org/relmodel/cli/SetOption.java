package org.relmodel.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.relmodel.dsl.ParsedModel;
import org.relmodel.dsl.analysis.Analyses;
import org.relmodel.dsl.ast.InputConstant;
import org.relmodel.dsl.compile.CompiledModel;
import org.relmodel.dsl.compile.ModelCompiler;
import org.relmodel.dsl.compile.Settings;
import org.relmodel.dsl.source.Code;
import org.relmodel.dsl.source.Prose;
import org.relmodel.engine.Monitor;
import org.relmodel.engine.expr.Rational;
import picocli.CommandLine.Option;

/** {@code --set}, and the questions for the INPUTs that it leaves open. */
final class SetOption {
  @Option(
      names = "--set",
      paramLabel = "NAME=VALUE",
      description = "Give an INPUT its value, or replace a constant. May be repeated.")
  private List<String> written = new ArrayList<>();

  Settings given() {
    Settings settings = Settings.NONE;
    for (String setting : written) {
      String[] sides = setting.split("=", 2);
      String name = sides[0].strip();
      if (sides.length < 2 || name.isEmpty()) {
        throw new WrongCall("--set needs NAME=VALUE, not '" + setting + "'");
      }
      if (settings.get(name).isPresent()) {
        throw new WrongCall("--set gives " + name + " twice");
      }
      settings = settings.with(name, Numbers.one("--set " + name, sides[1]));
    }
    return settings;
  }

  /** The settings, with the answers of whoever is at the terminal. */
  Settings completed(ParsedModel model, Terminal terminal) {
    Settings settings = given();
    if (!terminal.interactive()) {
      return settings;
    }
    CompiledModel first = ModelCompiler.compile(model, settings, Monitor.NONE);
    if (Analyses.check(first).stream()
        .anyMatch(it -> it.isError() && it.code() != Code.OPEN_RATE)) {
      return settings;
    }
    for (InputConstant input : first.missingInputs()) {
      if (settings.get(input.getName()).isEmpty()) {
        Optional<Rational> answer = ask(input.getName(), terminal);
        if (answer.isEmpty()) {
          break;
        }
        settings = settings.with(input.getName(), answer.get());
      }
    }
    return settings;
  }

  private static Optional<Rational> ask(String name, Terminal terminal) {
    while (true) {
      try {
        return terminal.ask(name + "?").map(answer -> Numbers.one(name, answer));
      } catch (WrongCall wrong) {
        terminal.err().println(Prose.printable(String.valueOf(wrong.getMessage())));
      }
    }
  }
}
