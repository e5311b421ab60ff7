package org.relmodel.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.relmodel.cli.terminal.Terminal;
import picocli.AutoComplete;

/** Writes the completion of commands and options for bash and zsh, when a release is built. */
public final class CompletionScript {
  private CompletionScript() {}

  public static void main(String[] arguments) throws IOException {
    Files.writeString(
        Path.of(arguments[0]),
        AutoComplete.bash("relmodel", new Relmodel(Terminal.system()).parserFor()));
  }
}
