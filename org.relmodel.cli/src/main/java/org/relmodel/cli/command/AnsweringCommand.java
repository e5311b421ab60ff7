package org.relmodel.cli.command;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.relmodel.analysis.source.Diagnostic;
import org.relmodel.analysis.source.Prose;
import org.relmodel.analysis.source.SourceText;
import org.relmodel.cli.option.SetOption;
import org.relmodel.cli.option.StrictOption;
import org.relmodel.cli.option.TimeOption;
import picocli.CommandLine.Mixin;

/** A command that answers for a model. It keeps the warnings that it shows, and takes --strict. */
abstract class AnsweringCommand extends Subcommand {
  private record Warning(SourceText source, Diagnostic diagnostic) {}

  @Mixin private final StrictOption strict = new StrictOption();

  private final List<Diagnostic> ofOptions = new ArrayList<>();
  private final List<Warning> ofModels = new ArrayList<>();

  /** Does the work, and gives the exit code that it would have without --strict. */
  abstract int answer();

  @Override
  public final Integer call() {
    int exit = answer();
    long doubts =
        ofOptions.size() + ofModels.stream().filter(it -> it.diagnostic.isDoubt()).count();
    return strict.check(exit, doubts, terminal());
  }

  /** Shows the doubts about the lists in {@code --set} and {@code --time}. */
  void reportOptions(SetOption set, TimeOption times) {
    reportOptions(set.doubts());
    reportOptions(times.doubts());
  }

  void reportOptions(List<Diagnostic> doubts) {
    ofOptions.addAll(doubts);
    doubts.forEach(
        it -> terminal().err().println("relmodel: warning: " + Prose.printable(it.message())));
  }

  List<Diagnostic> optionDoubts() {
    return List.copyOf(ofOptions);
  }

  @Override
  int report(SourceText source, List<Diagnostic> diagnostics) {
    diagnostics.stream()
        .filter(Diagnostic::isWarningOrDoubt)
        .forEach(it -> ofModels.add(new Warning(source, it)));
    return super.report(source, diagnostics);
  }

  /** The warnings and doubts so far. Among several files, each needs the name of its own. */
  List<String> warnings(boolean namesFiles) {
    return Stream.concat(
            ofOptions.stream().map(Diagnostic::message),
            ofModels.stream()
                .map(
                    it ->
                        (namesFiles ? it.source.name() + ", " : "")
                            + it.diagnostic.byLine(it.source)))
        .distinct()
        .toList();
  }
}
