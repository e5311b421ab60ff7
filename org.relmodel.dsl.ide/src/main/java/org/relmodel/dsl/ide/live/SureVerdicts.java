package org.relmodel.dsl.ide.live;

import java.util.List;
import java.util.concurrent.CancellationException;
import org.relmodel.analysis.model.Settings;
import org.relmodel.analysis.source.Diagnostic;
import org.relmodel.dsl.analysis.Answer;
import org.relmodel.dsl.analysis.ModelFile;
import org.relmodel.dsl.analysis.Outcome;
import org.relmodel.dsl.ide.Status;
import org.relmodel.engine.model.Span;

/** What {@link Verdicts} is to a model, for a SURE file. */
final class SureVerdicts {
  private SureVerdicts() {}

  static Status afterChecking(Revision revision) {
    ModelFile file = revision.snapshot().file();
    Settings given = revision.snapshot().declarations().settings();
    return Verdicts.afterChecking(
        marks(file, file.check(given)),
        file.questions(given, true).stream().map(ModelFile.Question::name));
  }

  /** The live answer is that of the last run, at the last value of its variable. */
  static Status afterSolving(Revision revision, Background.Limits limits) {
    Deadline monitor = new Deadline(limits, revision::isSuperseded);
    ModelFile file = revision.snapshot().file();
    try {
      return of(file, file.solve(revision.request(), Verdicts.budget(limits), monitor));
    } catch (CancellationException stopped) {
      return monitor.missed(revision.status().diagnostics());
    }
  }

  static Status of(ModelFile file, Outcome<List<Answer>> outcome) {
    return Verdicts.of(
        List.of(), new Outcome<>(outcome.result(), marks(file, outcome.diagnostics())), false);
  }

  /** What lies in a file that was read is shown at the top of this one, with its own place. */
  private static List<Diagnostic> marks(ModelFile file, List<Diagnostic> found) {
    return found.stream()
        .map(
            it ->
                it.file().isEmpty()
                    ? it
                    : Diagnostic.error(it.code(), new Span(0, 0), it.byLine(file.source()))
                        .as(it.severity()))
        .toList();
  }
}
