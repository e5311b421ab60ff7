package org.relmodel.cli.command;

import java.util.ArrayList;
import java.util.List;
import org.relmodel.analysis.io.Library;
import org.relmodel.analysis.io.OutputFile;
import org.relmodel.analysis.io.UsageException;
import org.relmodel.analysis.model.LoadedModel;
import org.relmodel.analysis.source.Encodings;
import org.relmodel.analysis.source.Outcome;
import org.relmodel.analysis.source.Prose;
import org.relmodel.analysis.source.SourceText;
import org.relmodel.cli.terminal.Exit;
import org.relmodel.dsl.model.StandardFormats;
import org.relmodel.engine.RunContext;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "format", description = "Lay models out in the standard way, in place.")
public final class FormatCommand extends Subcommand {
  @Parameters(paramLabel = "FILE", arity = "1..*", description = "The models.")
  private List<String> files = new ArrayList<>();

  @Option(
      names = "--check",
      description =
          "Change nothing; name the files that would change, and exit 1 if there are any.")
  private boolean check;

  @Override
  public Integer call() {
    return forEach(files, this::format);
  }

  private int format(String file) {
    byte[] saved = terminal().readBytes(file);
    LoadedModel model =
        StandardFormats.ALL.load(
            SourceText.decode(file, saved), Library.NONE, RunContext.standard());
    Outcome<String> outcome = model.formatted();
    String formatted = outcome.result().orElse(null);
    if (formatted == null) {
      return report(model.source(), outcome.diagnostics());
    }
    if (formatted.equals(model.source().text())) {
      return Exit.DONE;
    }
    if (check) {
      terminal().out().println(Prose.printable(file) + " is not formatted");
      return Exit.NO_ANSWER;
    }
    byte[] bytes =
        Encodings.encodeLike(saved, formatted)
            .orElseThrow(
                () ->
                    new UsageException(
                        "cannot format " + file + ": its encoding is not known; save it as UTF-8"));
    OutputFile.replace(file, terminal().resolve(file), bytes);
    return Exit.DONE;
  }
}
