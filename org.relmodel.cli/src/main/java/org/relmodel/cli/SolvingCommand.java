package org.relmodel.cli;

import com.google.common.collect.Sets;
import java.util.List;
import java.util.Set;
import org.relmodel.analysis.io.UsageException;
import org.relmodel.analysis.model.Settings;
import org.relmodel.dsl.analysis.Answer;
import org.relmodel.dsl.analysis.Budget;
import org.relmodel.dsl.analysis.Extra;
import org.relmodel.dsl.analysis.ModelFile;
import org.relmodel.dsl.analysis.Outcome;
import org.relmodel.dsl.analysis.SolveRequest;
import org.relmodel.dsl.output.Csv;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What solve and explain share: they differ only in what they ask beside the unreliability. */
abstract class SolvingCommand extends AnsweringCommand {
  @Parameters(paramLabel = "FILE", description = "The model.")
  private String file = "";

  @Mixin private final SolveOptionGroup solving = new SolveOptionGroup();

  @Option(names = "--states", description = "Add the probability of every state.")
  private boolean states;

  @Mixin private final RequireOption require = new RequireOption();
  @Mixin private final GraphOptions graph = new GraphOptions();
  @Mixin private final FormatOptions output = new FormatOptions();

  abstract Set<Extra> extras();

  @Override
  final int answer() {
    FormatOptions.Format format = output.format();
    SolveRequest asked =
        solving.request(Sets.union(extras(), states ? Set.of(Extra.STATES) : Set.of()));
    if (format == FormatOptions.Format.CSV && states && extras().contains(Extra.VECTORS)) {
      throw new UsageException("CSV has room for only one of --states and --vectors");
    }
    require.validate();
    Budget budget = graph.budget();
    List<Settings> points = graph.set.points();
    reportOptions(graph.set, solving.times);
    ModelFile model = terminal().open(file);
    SolveRequest request =
        (require.requirement().isPresent() ? asked.withRequirement() : asked)
            .at(graph.set.completed(points, model, true, terminal()));
    Outcome<List<Answer>> outcome =
        ProgressLine.during(terminal(), monitor -> model.solve(request, budget, monitor));
    int exit =
        report(
            model.source(),
            outcome,
            answers -> terminal().out().print(describe(answers, format, request.tolerance())));
    return outcome.result().map(it -> require.check(file, it, terminal())).orElse(exit);
  }

  private String describe(List<Answer> answers, FormatOptions.Format format, double tolerance) {
    if (format == FormatOptions.Format.CSV && states) {
      return Csv.ofStates(answers);
    }
    return format == FormatOptions.Format.CSV && extras().contains(Extra.VECTORS)
        ? Csv.ofVectors(answers)
        : format.of(answers, tolerance, warnings(false));
  }
}
