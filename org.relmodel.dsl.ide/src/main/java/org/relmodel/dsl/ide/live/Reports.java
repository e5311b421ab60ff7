package org.relmodel.dsl.ide.live;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.relmodel.analysis.source.Code;
import org.relmodel.analysis.source.Diagnostic;
import org.relmodel.dsl.analysis.Budget;
import org.relmodel.dsl.analysis.Figures;
import org.relmodel.dsl.analysis.ModelFile;
import org.relmodel.dsl.analysis.Outcome;
import org.relmodel.dsl.analysis.SimulationRequest;
import org.relmodel.dsl.analysis.SolveRequest;
import org.relmodel.dsl.analysis.Studies;
import org.relmodel.dsl.analysis.Study;
import org.relmodel.dsl.report.Report;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.solution.Method;

/** The report on one revision, as an editor shows it. */
final class Reports {
  private Reports() {}

  /** Stages that are too large to solve exactly get CARE III's method. */
  static Outcome<String> of(Revision revision, Budget budget, RunContext monitor) {
    ModelFile file = revision.snapshot().file();
    Studies studies = new Studies(file, budget, monitor);
    SolveRequest request = revision.request();
    List<String> command = command(file.source().name(), request);
    boolean isSimulated = revision.snapshot().needsSimulation();
    Outcome<Study> study =
        isSimulated
            ? studies.bySimulating(
                SimulationRequest.of(request.points().get(0), request.times(), Verdicts.LIVE_SEED))
            : studies.bySolving(request);
    if (isSimulated) {
      command.addAll(List.of("--seed", Long.toString(Verdicts.LIVE_SEED)));
    } else if (study.has(Code.NEEDS_DECOMPOSITION)) {
      command.addAll(List.of("--method", Method.CARE.label()));
      study = studies.bySolving(request.by(Method.CARE));
    }
    List<Diagnostic> said = study.diagnostics();
    return study.map(
        it ->
            new Report(List.of(new Report.Part(it, said)), List.of(), Optional.empty(), command)
                .html());
  }

  private static List<String> command(String file, SolveRequest request) {
    List<String> words = new ArrayList<>(List.of("relmodel", "report", file, "-o", "report.html"));
    request
        .points()
        .get(0)
        .values()
        .forEach((name, value) -> words.addAll(List.of("--set", name + "=" + value)));
    request.times().forEach(time -> words.addAll(List.of("--time", Figures.plain(time))));
    return words;
  }
}
