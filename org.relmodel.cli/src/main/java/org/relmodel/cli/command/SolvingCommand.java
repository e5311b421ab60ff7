package org.relmodel.cli.command;

import com.google.common.collect.Sets;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import org.relmodel.analysis.io.UsageException;
import org.relmodel.analysis.model.LoadedModel;
import org.relmodel.analysis.model.Settings;
import org.relmodel.analysis.query.Solve;
import org.relmodel.analysis.request.Extra;
import org.relmodel.analysis.request.SolveRequest;
import org.relmodel.analysis.result.Answer;
import org.relmodel.analysis.result.Answers;
import org.relmodel.analysis.source.Outcome;
import org.relmodel.cli.option.FormatOptions;
import org.relmodel.cli.option.GraphOptions;
import org.relmodel.cli.option.RequireOption;
import org.relmodel.cli.option.SolveOptionGroup;
import org.relmodel.engine.RunContext;
import org.relmodel.report.table.Csv;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * What solve and explain share: they differ only in what they ask in addition to the unreliability.
 */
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

  /** How many paths to list, if the user has said so. */
  OptionalInt paths() {
    return OptionalInt.empty();
  }

  @Override
  final int answer() {
    FormatOptions.Format format = output.format();
    SolveRequest asked =
        solving
            .request(Sets.union(extras(), states ? Set.of(Extra.STATES) : Set.of()))
            .withPaths(paths());
    if (format == FormatOptions.Format.CSV && states && extras().contains(Extra.VECTORS)) {
      throw new UsageException("CSV has room for only one of --states and --vectors");
    }
    require.validate();
    RunContext limits = graph.limits();
    List<Settings> points = graph.set.points();
    reportOptions(graph.set, solving.times);
    LoadedModel model = terminal().open(file);
    SolveRequest request =
        (require.requirement().isPresent() ? asked.withRequirement() : asked)
            .at(graph.set.completed(points, model, true, terminal()));
    Outcome<Answers> outcome = ask(model, new Solve(request), limits);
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
