package org.relmodel.cli;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.relmodel.dsl.analysis.Analyses;
import org.relmodel.dsl.analysis.FaultCoverage;
import org.relmodel.dsl.generator.model.CompiledModel;
import org.relmodel.dsl.generator.model.ConstantExpressions;
import org.relmodel.dsl.output.CoverageTable;
import org.relmodel.dsl.output.Csv;
import org.relmodel.dsl.output.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "coverage",
    description =
        "Tabulate where a lone fault of each FAULTTYPE is, some time after it has arrived.")
final class CoverageCommand extends AnsweringCommand {
  @Parameters(paramLabel = "FILE", description = "The model.")
  private String file = "";

  @Option(names = "--type", paramLabel = "NAME", description = "Only this fault type.")
  private @Nullable String type;

  @Option(
      names = "--time",
      paramLabel = "T[,T...]",
      description = "Times since the fault arrived. Default: enough to span its handling.")
  private List<String> times = new ArrayList<>();

  @Mixin private final SetOption set = new SetOption();
  @Mixin private final FormatOptions output = new FormatOptions();

  @Override
  int answer() {
    FormatOptions.Format format = output.format();
    List<Double> ages =
        times.stream()
            .flatMap(list -> ConstantExpressions.NUMBERS.times("--time", list).stream())
            .toList();
    reportOptions(
        times.stream().flatMap(list -> ThousandsSeparator.in("--time ", list).stream()).toList());
    CompiledModel model = set.compile(terminal().read(file), terminal());
    return report(
        model.parsed().source(),
        ProgressLine.during(
            terminal(),
            monitor -> Analyses.coverage(model, Optional.ofNullable(type), ages, monitor)),
        tables -> terminal().out().print(describe(tables, format)));
  }

  private String describe(List<FaultCoverage> tables, FormatOptions.Format format) {
    return switch (format) {
      case TABLE -> tables.stream().map(CoverageTable::of).collect(joining("\n"));
      case JSON -> Json.write(Json.ofCoverage(tables, warnings(false))) + "\n";
      case CSV -> Csv.ofCoverage(tables);
    };
  }
}
