package org.relmodel.cli;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.relmodel.dsl.ParsedModel;
import org.relmodel.dsl.analysis.Analyses;
import org.relmodel.dsl.analysis.AnswerTable;
import org.relmodel.dsl.analysis.Budget;
import org.relmodel.dsl.analysis.Json;
import org.relmodel.dsl.analysis.SolveRequest;
import org.relmodel.dsl.compile.Settings;
import org.relmodel.dsl.io.Numbers;
import org.relmodel.dsl.io.WrongCall;
import org.relmodel.engine.solve.Method;
import org.relmodel.engine.solve.SolveOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "solve", description = "Find the probability of failure by the mission time.")
final class SolveCommand extends Subcommand {
  @Parameters(paramLabel = "FILE", description = "The model.")
  private String file = "";

  @Option(
      names = "--time",
      paramLabel = "T[,T...]",
      description = "Mission times, in the unit of the rates. Default: the constant TIME, or 10.")
  private List<String> times = new ArrayList<>();

  @Option(
      names = "--tolerance",
      paramLabel = "R",
      description =
          "How far each end of the interval may lie from the answer, relative to it. Default: 1e-6.")
  private @Nullable String tolerance;

  @Option(
      names = "--method",
      paramLabel = "NAME",
      description =
          "auto (the default), randomization, accelerated, squaring, krylov or stepping; or care, to approximate stages as CARE III did.")
  private String method = Method.AUTO.label();

  @Option(
      names = "--vectors",
      description = "With --method care: list P* and Q for each fault vector.")
  private boolean vectors;

  @Mixin private final GraphOptions graph = new GraphOptions();
  @Mixin private final FormatOptions output = new FormatOptions();

  @Override
  public Integer call() {
    FormatOptions.Format format = output.format();
    List<Double> missionTimes = missionTimes();
    double relativeError = relativeError();
    Method chosen = chosenMethod();
    if (vectors && chosen != Method.CARE) {
      throw new WrongCall("--vectors needs --method care");
    }
    Budget budget = graph.budget();
    List<Settings> points = graph.set.points();
    ParsedModel model = terminal().read(file);
    SolveRequest request =
        new SolveRequest(
            graph.set.completed(points, model, terminal()),
            missionTimes,
            relativeError,
            chosen,
            vectors);
    return report(
        model,
        ProgressLine.during(terminal(), monitor -> Analyses.solve(model, request, budget, monitor)),
        answers ->
            terminal()
                .out()
                .print(
                    switch (format) {
                      case TABLE -> new AnswerTable(answers, relativeError).toString();
                      case JSON -> Json.write(Json.of(answers)) + "\n";
                      case CSV -> vectors ? Csv.ofVectors(answers) : Csv.of(answers);
                    }));
  }

  private List<Double> missionTimes() {
    return times.stream().flatMap(list -> Numbers.times("--time", list).stream()).toList();
  }

  private double relativeError() {
    if (tolerance == null) {
      return SolveOptions.DEFAULT_TOLERANCE;
    }
    double value = Numbers.one("--tolerance", tolerance).doubleValue();
    if (!(value > 0 && value < 1)) {
      throw new WrongCall(
          "--tolerance is relative, and must lie between 0 and 1, not " + tolerance);
    }
    return value;
  }

  private Method chosenMethod() {
    String labels = Arrays.stream(Method.values()).map(Method::label).collect(joining(", "));
    return Arrays.stream(Method.values())
        .filter(it -> it.label().equalsIgnoreCase(method))
        .findAny()
        .orElseThrow(
            () -> new WrongCall("--method is one of %s, not %s".formatted(labels, method)));
  }
}
