package org.relmodel.cli.command;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import org.relmodel.dsl.ide.lsp.Server;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "lsp",
    description = "Serve an editor, by the Language Server Protocol on the standard streams.")
public final class LspCommand extends Subcommand {
  @Option(names = "--stdio", hidden = true)
  @SuppressWarnings("UnusedVariable") // Some editors add it to every server's command.
  private boolean stdio;

  @Override
  public Integer call() {
    // One stray line on standard output would break the protocol.
    System.setOut(System.err);
    return Server.serve(System.in, new FileOutputStream(FileDescriptor.out));
  }
}
