package org.relmodel.dsl.ui.solve;

import java.util.List;
import java.util.Optional;
import org.relmodel.analysis.result.Answer;
import org.relmodel.analysis.source.SourceText;
import org.relmodel.dsl.ide.Status;
import org.relmodel.dsl.ide.live.Revision;
import org.relmodel.dsl.ui.model.OpenModel;
import org.relmodel.engine.solution.SolveOptions;
import org.relmodel.report.table.AnswerTable;

/** The answers of one Solve, and the revision that they were computed from. */
record Results(OpenModel model, Revision revision, List<Answer> answers, List<String> warnings) {
  AnswerTable table() {
    return new AnswerTable(answers, SolveOptions.DEFAULT_TOLERANCE);
  }

  SourceText source() {
    return revision.snapshot().source();
  }

  String heading() {
    return source().name()
        + (Status.isSweep(answers) ? "" : Status.inputs(answers.get(0)))
        + ". "
        + table().provenance().strip().replace('\n', ' ');
  }

  /** Why the figures may no longer be those of the model. */
  Optional<String> outdatedNotice() {
    if (model.isClosed()) {
      return Optional.of(
          "The model has been closed or renamed, and may have changed since this was solved.");
    }
    return model.current().status().display().fingerprint().equals(revision.fingerprint())
        ? Optional.empty()
        : Optional.of("The model or its inputs have changed since this was solved.");
  }
}
