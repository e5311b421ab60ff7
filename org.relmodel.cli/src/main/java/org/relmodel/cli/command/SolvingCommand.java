package org.relmodel.cli.command;

import com.google.common.collect.Sets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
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
import org.relmodel.analysis.source.Prose;
import org.relmodel.cli.option.FormatOptions;
import org.relmodel.cli.option.GraphOptions;
import org.relmodel.cli.option.RequireOption;
import org.relmodel.cli.option.SolveOptionGroup;
import org.relmodel.engine.RunContext;
import org.relmodel.report.json.FileAnswer;
import org.relmodel.report.json.Json;
import org.relmodel.report.table.AnswerTable;
import org.relmodel.report.table.Csv;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * What solve and explain share: they differ only in what they ask in addition to the unreliability.
 */
abstract class SolvingCommand extends AnsweringCommand {
  @Parameters(paramLabel = "FILE", arity = "1..*", description = "The models, each in turn.")
  private List<String> files = new ArrayList<>();

  @Mixin private final SolveOptionGroup solving = new SolveOptionGroup();

  @Option(names = "--states", description = "Add the probability of every state.")
  private boolean states;

  @Mixin private final RequireOption require = new RequireOption();
  @Mixin private final GraphOptions graph = new GraphOptions();
  @Mixin private final FormatOptions output = new FormatOptions();

  /** The answers that wait to be written as one JSON or CSV document. */
  private final List<FileAnswer> found = new ArrayList<>();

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
    SolveRequest request = require.requirement().isPresent() ? asked.withRequirement() : asked;
    int exit = forEach(files, file -> solve(file, request, points, limits));
    if (!found.isEmpty()) {
      terminal().out().print(document(format));
    }
    return exit;
  }

  private int solve(String file, SolveRequest asked, List<Settings> points, RunContext limits) {
    LoadedModel model = terminal().open(file);
    SolveRequest request = asked.at(graph.set.completed(points, model, true, terminal()));
    Outcome<Answers> outcome = ask(model, new Solve(request), limits);
    int exit = report(model.source(), outcome, it -> show(file, it, request.tolerance()));
    return outcome.result().map(it -> require.check(file, it, terminal())).orElse(exit);
  }

  private void show(String file, List<Answer> answers, double tolerance) {
    Optional<String> name = Optional.of(file).filter(unused -> files.size() > 1);
    if (output.format() == FormatOptions.Format.TABLE) {
      String table = new AnswerTable(answers, tolerance).toString();
      terminal()
          .out()
          .print(name.map(it -> Prose.printable(it) + ":\n" + table + "\n").orElse(table));
    } else {
      found.addAll(FileAnswer.of(name, answers));
    }
  }

  private String document(FormatOptions.Format format) {
    if (format == FormatOptions.Format.JSON) {
      return Json.write(Json.ofFiles(found, warnings(files.size() > 1))) + "\n";
    } else if (states) {
      return Csv.ofStates(found);
    }
    return extras().contains(Extra.VECTORS) ? Csv.ofVectors(found) : Csv.of(found);
  }
}
