package org.relmodel.cli.command;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.relmodel.analysis.io.UsageException;
import org.relmodel.analysis.model.LoadedModel;
import org.relmodel.analysis.model.Settings;
import org.relmodel.analysis.query.Analyses;
import org.relmodel.analysis.query.Compare;
import org.relmodel.analysis.query.Solve;
import org.relmodel.analysis.request.Extra;
import org.relmodel.analysis.request.SolveRequest;
import org.relmodel.analysis.result.Answer;
import org.relmodel.analysis.result.Answers;
import org.relmodel.analysis.result.Comparison;
import org.relmodel.analysis.source.Outcome;
import org.relmodel.cli.option.FormatOptions;
import org.relmodel.cli.option.GraphOptions;
import org.relmodel.cli.option.SolveOptionGroup;
import org.relmodel.cli.terminal.Exit;
import org.relmodel.report.json.Json;
import org.relmodel.report.table.ComparisonTable;
import org.relmodel.report.table.Csv;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "compare",
    description = "Compare models, or the points of a sweep, with the first of them.")
public final class CompareCommand extends AnsweringCommand {
  private record Candidate(LoadedModel model, Settings point) {}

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
                    Analyses.points(
                            model,
                            request.at(graph.set.completed(points, model, true, terminal())),
                            graph.limits())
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
    List<Answer> first = solve(candidates.get(0), request);
    List<Comparison.Run> bases = Comparison.Run.all(candidates.get(0).model, first);
    List<Comparison> comparisons = new ArrayList<>();
    for (Candidate candidate : candidates.subList(1, bases.isEmpty() ? 1 : candidates.size())) {
      Compare query = new Compare(bases, solve(candidate, request.atTimesOf(first)), request);
      comparisons.addAll(ask(candidate.model, query, graph.limits()).result().orElseThrow().all());
    }
    return comparisons;
  }

  private List<Answer> solve(Candidate candidate, SolveRequest request) {
    Outcome<Answers> outcome =
        ask(candidate.model, new Solve(request.at(List.of(candidate.point))), graph.limits());
    exit = Math.max(exit, report(candidate.model.source(), outcome.diagnostics()));
    return outcome.result().orElse(new Answers(List.of()));
  }
}
