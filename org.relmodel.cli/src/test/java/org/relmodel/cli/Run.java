package org.relmodel.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.BufferedReader;
import java.io.PrintWriter;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Optional;
import org.relmodel.cli.terminal.Terminal;

/** One run of the command, in this process. */
record Run(int exit, String out, String err) {
  /** The root of the checkout: tests run in their module's folder. */
  static final Path ROOT = Path.of("..").toAbsolutePath().normalize();

  static Run in(Path directory, String... arguments) {
    return run(directory, Optional.empty(), arguments);
  }

  /** With a person at the terminal, who types the given lines. */
  static Run answering(String typed, Path directory, String... arguments) {
    return run(directory, Optional.of(typed), arguments);
  }

  private static Run run(Path directory, Optional<String> typed, String... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    BufferedReader in = new BufferedReader(new StringReader(typed.orElse("")));
    Terminal terminal =
        new Terminal(
            in, new PrintWriter(out), new PrintWriter(err), directory, typed.isPresent(), false);
    return new Run(Relmodel.run(terminal, arguments), out.toString(), err.toString());
  }

  JsonObject result(int index) {
    assertThat(exit).as(err).isZero();
    return JsonParser.parseString(out)
        .getAsJsonObject()
        .getAsJsonArray("results")
        .get(index)
        .getAsJsonObject();
  }

  double unreliability(int index) {
    return result(index).get("unreliability").getAsDouble();
  }
}
