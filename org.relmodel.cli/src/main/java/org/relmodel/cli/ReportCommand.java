package org.relmodel.cli;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.relmodel.analysis.io.OutputFile;
import org.relmodel.analysis.io.UsageException;
import org.relmodel.analysis.model.Settings;
import org.relmodel.analysis.source.SourceText;
import org.relmodel.dsl.analysis.Comparison;
import org.relmodel.dsl.analysis.Extra;
import org.relmodel.dsl.analysis.ModelFile;
import org.relmodel.dsl.analysis.Outcome;
import org.relmodel.dsl.analysis.Requirement;
import org.relmodel.dsl.analysis.SolveRequest;
import org.relmodel.dsl.analysis.Studies;
import org.relmodel.dsl.analysis.Study;
import org.relmodel.dsl.report.Report;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.simulation.SimulationPlan;
import org.relmodel.engine.solution.Method;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "report",
    description =
        "Write one HTML page with the answer, its charts and its reasons. Several files are compared.")
final class ReportCommand extends AnsweringCommand {
  @Spec private @Nullable CommandSpec spec;

  @Parameters(paramLabel = "FILE", arity = "1..*", description = "The models.")
  private List<String> files = new ArrayList<>();

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "OUT.html",
      description = "The page to write.")
  private String output = "";

  @Mixin private final SolveOptionGroup solving = new SolveOptionGroup();
  @Mixin private final RequireOption require = new RequireOption();

  @Option(names = "--simulate", description = "Simulate a model even if it can be solved.")
  private boolean simulate;

  @Mixin private final MissionOptions missions = new MissionOptions();
  @Mixin private final GraphOptions graph = new GraphOptions();

  @Override
  int answer() {
    SolveRequest asked = solving.request(Set.of(Extra.RELIABILITY));
    Optional<Requirement> requirement = require.requirement();
    List<Settings> points = graph.set.points();
    reportOptions(graph.set, solving.times);
    List<ModelFile> models = files.stream().map(terminal()::open).toList();
    OutputFile page =
        terminal()
            .output(
                output,
                models.stream()
                    .flatMap(it -> it.sources().stream())
                    .map(SourceText::name)
                    .toArray(String[]::new));
    List<Report.Part> parts = new ArrayList<>();
    for (ModelFile model : models) {
      SolveRequest request =
          (parts.isEmpty() ? asked : asked.atTimesOf(parts.get(0).study().answers()))
              .at(graph.set.completed(points, model, true, terminal()));
      Outcome<Study> outcome =
          ProgressLine.during(terminal(), monitor -> study(model, request, monitor));
      int exit =
          report(
              model.source(),
              outcome,
              study ->
                  parts.add(
                      new Report.Part(
                          study,
                          Stream.concat(
                                  parts.isEmpty() ? optionDoubts().stream() : Stream.empty(),
                                  outcome.diagnostics().stream())
                              .toList())));
      if (exit != Exit.DONE) {
        return exit;
      }
    }
    List<Study> studies = parts.stream().map(Report.Part::study).toList();
    List<Comparison> comparisons =
        ProgressLine.during(
            terminal(), monitor -> Studies.compare(studies, asked, graph.budget(), monitor));
    page.write(new Report(parts, comparisons, requirement, command(studies))::writeTo);
    return studies.stream()
        .mapToInt(it -> require.check(it.file().source().name(), it.answers(), terminal()))
        .max()
        .orElseThrow();
  }

  private Outcome<Study> study(ModelFile model, SolveRequest request, RunContext monitor) {
    Studies studies = new Studies(model, graph.budget(), monitor);
    if (!simulate && !model.needsSimulation()) {
      // Only a file with one run can be compared, and asking for its points says so.
      return studies.bySolving(files.size() > 1 ? request.at(model.points(request)) : request);
    } else if (request.extras().until().isPresent() || request.method() != Method.AUTO) {
      throw new UsageException(
          model.source().name() + " is simulated, so --until and --method do not apply");
    }
    SolveRequest loose =
        new SolveRequest(
            request.points(),
            request.times(),
            solving.hasTolerance() ? request.tolerance() : SimulationPlan.DEFAULT_TOLERANCE,
            Method.AUTO);
    return studies.bySimulating(
        missions.request(loose, solving.hasTolerance(), OptionalLong.empty()));
  }

  /** As it was typed, with what was left to chance or asked for at the terminal. */
  private List<String> command(List<Study> studies) {
    List<String> words = new ArrayList<>(List.of("relmodel"));
    words.addAll(requireNonNull(spec).root().commandLine().getParseResult().originalArgs());
    int end = words.contains("--") ? words.indexOf("--") : words.size();
    if (studies.stream().anyMatch(Study::isSimulated)) {
      words.addAll(end, missions.chosenSeed());
    }
    words.addAll(end, graph.set.answered());
    return words;
  }
}
