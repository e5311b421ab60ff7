package org.relmodel.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.relmodel.analysis.io.UsageException;
import org.relmodel.analysis.model.Settings;
import org.relmodel.dsl.analysis.Answer;
import org.relmodel.dsl.analysis.Comparison;
import org.relmodel.dsl.analysis.Extra;
import org.relmodel.dsl.analysis.ModelFile;
import org.relmodel.dsl.analysis.Outcome;
import org.relmodel.dsl.analysis.SolveRequest;
import org.relmodel.dsl.output.ComparisonTable;
import org.relmodel.dsl.output.Csv;
import org.relmodel.dsl.output.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "compare",
    description = "Compare models, or the points of a sweep, with the first of them.")
final class CompareCommand extends AnsweringCommand {
  private record Candidate(ModelFile model, Settings point) {}

  @Parameters(paramLabel = "FILE", arity = "1..*", description = "The models.")
  private List<String> files = new ArrayList<>();

  @Mixin private final SolveOptionGroup solving = new SolveOptionGroup();
  @Mixin private final GraphOptions graph = new GraphOptions();
  @Mixin private final FormatOptions output = new FormatOptions();

  private int exit;

  @Override
  int answer() {
    FormatOptions.Format format = output.format();
    SolveRequest request = solving.request(Set.of(Extra.RELIABILITY));
    List<Settings> points = graph.set.points();
    reportOptions(graph.set, solving.times);
    List<Candidate> candidates =
        files.stream()
            .map(terminal()::open)
            .flatMap(
                model ->
                    model
                        .points(request.at(graph.set.completed(points, model, true, terminal())))
                        .stream()
                        .map(point -> new Candidate(model, point)))
            .toList();
    if (candidates.size() < 2) {
      throw new UsageException("compare needs two files, or a --set with several values");
    }
    List<Comparison> comparisons = compare(candidates, request);
    if (exit == Exit.DONE) {
      terminal()
          .out()
          .print(
              switch (format) {
                case TABLE -> ComparisonTable.of(comparisons);
                case JSON -> Json.write(Json.ofComparisons(comparisons, warnings(true))) + "\n";
                case CSV -> Csv.ofComparisons(comparisons);
              });
    }
    return exit;
  }

  /** The others are solved at the base's times, whatever TIME they give themselves. */
  private List<Comparison> compare(List<Candidate> candidates, SolveRequest request) {
    List<Comparison.Run> bases = solve(candidates.get(0), request);
    SolveRequest atTimes = request.atTimesOf(bases.stream().map(Comparison.Run::answer).toList());
    List<Comparison> comparisons = new ArrayList<>();
    for (Candidate candidate : candidates.subList(1, bases.isEmpty() ? 1 : candidates.size())) {
      List<Comparison.Run> runs = solve(candidate, atTimes);
      comparisons.addAll(
          ProgressLine.during(
              terminal(),
              monitor ->
                  Comparison.beside(
                      bases, runs, candidate.model, request, graph.budget(), monitor)));
    }
    return comparisons;
  }

  private List<Comparison.Run> solve(Candidate candidate, SolveRequest request) {
    Outcome<List<Answer>> outcome =
        ProgressLine.during(
            terminal(),
            monitor ->
                candidate.model.solve(
                    request.at(List.of(candidate.point)), graph.budget(), monitor));
    exit = Math.max(exit, report(candidate.model.source(), outcome.diagnostics()));
    return Comparison.Run.all(candidate.model, outcome.result().orElse(List.of()));
  }
}
