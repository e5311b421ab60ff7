package org.relmodel.cli.command;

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
import org.relmodel.analysis.model.LoadedModel;
import org.relmodel.analysis.model.Settings;
import org.relmodel.analysis.query.Analyses;
import org.relmodel.analysis.query.Compare;
import org.relmodel.analysis.query.Query;
import org.relmodel.analysis.query.StudyBySimulating;
import org.relmodel.analysis.query.StudyBySolving;
import org.relmodel.analysis.request.Extra;
import org.relmodel.analysis.request.SolveRequest;
import org.relmodel.analysis.result.Comparison;
import org.relmodel.analysis.result.Requirement;
import org.relmodel.analysis.result.Study;
import org.relmodel.analysis.source.Outcome;
import org.relmodel.analysis.source.SourceText;
import org.relmodel.cli.option.GraphOptions;
import org.relmodel.cli.option.MissionOptions;
import org.relmodel.cli.option.RequireOption;
import org.relmodel.cli.option.SolveOptionGroup;
import org.relmodel.cli.terminal.Exit;
import org.relmodel.cli.terminal.ProgressLine;
import org.relmodel.engine.simulation.SimulationPlan;
import org.relmodel.engine.solution.Method;
import org.relmodel.report.html.Report;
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
public final class ReportCommand extends AnsweringCommand {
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
    List<LoadedModel> models = files.stream().map(terminal()::open).toList();
    OutputFile page =
        terminal()
            .output(
                output,
                models.stream()
                    .flatMap(it -> it.sources().files().stream())
                    .map(SourceText::name)
                    .toArray(String[]::new));
    List<Report.Part> parts = new ArrayList<>();
    for (LoadedModel model : models) {
      SolveRequest request =
          (parts.isEmpty() ? asked : asked.atTimesOf(parts.get(0).study().answers()))
              .at(graph.set.completed(points, model, true, terminal()));
      Outcome<Study> outcome = ask(model, study(model, request), graph.limits());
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
            terminal(), graph.limits(), context -> Compare.across(studies, asked, context));
    page.write(new Report(parts, comparisons, requirement, command(studies))::writeTo);
    return studies.stream()
        .mapToInt(it -> require.check(it.model().source().name(), it.answers(), terminal()))
        .max()
        .orElseThrow();
  }

  private Query<Study> study(LoadedModel model, SolveRequest request) {
    if (!simulate && !model.needsSimulation()) {
      // Only a file with one run can be compared, and asking for its points says so.
      return new StudyBySolving(
          files.size() > 1 ? request.at(Analyses.points(model, request, graph.limits())) : request);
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
    return new StudyBySimulating(
        missions.request(loose, solving.hasTolerance(), OptionalLong.empty()));
  }

  /**
   * The command as it was typed, plus the random seed and the values that were entered at the
   * terminal.
   */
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
