package org.relmodel.cli;

import com.google.common.collect.Maps;
import java.util.List;
import java.util.Map;
import org.relmodel.dsl.analysis.Budget;
import org.relmodel.dsl.analysis.Extra;
import org.relmodel.dsl.analysis.ModelFile;
import org.relmodel.dsl.analysis.SolveRequest;
import org.relmodel.dsl.compile.Settings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "solve", description = "Find the probability of failure by the mission time.")
final class SolveCommand extends Subcommand {
  @Parameters(paramLabel = "FILE", description = "The model.")
  private String file = "";

  @Mixin private final SolveOptionGroup solving = new SolveOptionGroup();

  @Option(names = "--mttf", description = "Add the mean time to failure.")
  private boolean meanLife;

  @Option(
      names = "--measures",
      description =
          "Add CARE II's measures: each stage's reliability, its gain over one unit, and more.")
  private boolean measures;

  @Option(
      names = "--vectors",
      description = "With --method care: list P* and Q for each fault vector.")
  private boolean vectors;

  @Mixin private final GraphOptions graph = new GraphOptions();
  @Mixin private final FormatOptions output = new FormatOptions();

  @Override
  public Integer call() {
    FormatOptions.Format format = output.format();
    SolveRequest asked =
        solving.request(
            Maps.filterValues(
                    Map.of(
                        Extra.VECTORS,
                        vectors,
                        Extra.MEAN_LIFE,
                        meanLife,
                        Extra.MEASURES,
                        measures),
                    it -> it)
                .keySet());
    Budget budget = graph.budget();
    List<Settings> points = graph.set.points();
    ModelFile model = terminal().open(file);
    SolveRequest request = asked.at(graph.set.completed(points, model, true, terminal()));
    return report(
        model.source(),
        ProgressLine.during(terminal(), monitor -> model.solve(request, budget, monitor)),
        answers ->
            terminal()
                .out()
                .print(
                    vectors && format == FormatOptions.Format.CSV
                        ? Csv.ofVectors(answers)
                        : format.of(answers, request.tolerance())));
  }
}
