package org.relmodel.dsl.ide.live;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.relmodel.analysis.model.LoadedModel;
import org.relmodel.analysis.query.Analyses;
import org.relmodel.analysis.query.Query;
import org.relmodel.analysis.query.StudyBySimulating;
import org.relmodel.analysis.query.StudyBySolving;
import org.relmodel.analysis.request.SimulationRequest;
import org.relmodel.analysis.request.SolveRequest;
import org.relmodel.analysis.result.Study;
import org.relmodel.analysis.source.Decimals;
import org.relmodel.analysis.source.Diagnostic;
import org.relmodel.analysis.source.Outcome;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.solution.Method;
import org.relmodel.report.html.Report;

/** The report on one revision, as an editor shows it. */
final class Reports {
  private Reports() {}

  static Outcome<String> of(Revision revision, RunContext context) {
    LoadedModel model = revision.snapshot().model();
    SolveRequest request = revision.request();
    Query<Study> query =
        model.needsSimulation()
            ? new StudyBySimulating(
                SimulationRequest.of(revision.settings(), request.times(), LiveAnalysis.SEED))
            : new StudyBySolving(request);
    Outcome<Study> study = Analyses.run(model, query, context);
    List<Diagnostic> diagnostics = study.diagnostics();
    return study.map(
        it ->
            new Report(
                    List.of(new Report.Part(it, diagnostics)),
                    List.of(),
                    Optional.empty(),
                    command(it, request))
                .html());
  }

  /** The command that produces the same page. */
  private static List<String> command(Study study, SolveRequest request) {
    String file = study.model().source().name();
    List<String> words = new ArrayList<>(List.of("relmodel", "report", file, "-o", "report.html"));
    request
        .points()
        .get(0)
        .values()
        .forEach((name, value) -> words.addAll(List.of("--set", name + "=" + value)));
    request.times().forEach(time -> words.addAll(List.of("--time", Decimals.plain(time))));
    if (study.isSimulated()) {
      words.addAll(List.of("--seed", Long.toString(LiveAnalysis.SEED)));
    } else if (study.answers().stream().anyMatch(it -> it.sums().isPresent())) {
      words.addAll(List.of("--method", Method.CARE.label()));
    }
    return words;
  }
}
