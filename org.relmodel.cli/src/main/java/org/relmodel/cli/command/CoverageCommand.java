package org.relmodel.cli.command;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.relmodel.analysis.model.LoadedModel;
import org.relmodel.analysis.query.TabulateCoverage;
import org.relmodel.analysis.result.FaultCoverage;
import org.relmodel.cli.option.FormatOptions;
import org.relmodel.cli.option.SetOption;
import org.relmodel.cli.option.ThousandsSeparator;
import org.relmodel.dsl.model.ConstantExpressions;
import org.relmodel.engine.RunContext;
import org.relmodel.report.json.Json;
import org.relmodel.report.table.CoverageTable;
import org.relmodel.report.table.Csv;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "coverage",
    description =
        "Tabulate where a lone fault of each FAULTTYPE is, some time after it has arrived.")
public final class CoverageCommand extends AnsweringCommand {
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
    LoadedModel model = terminal().open(file);
    TabulateCoverage query =
        new TabulateCoverage(set.single(model, terminal()), Optional.ofNullable(type), ages);
    return report(
        model.source(),
        ask(model, query, RunContext.standard()),
        tables -> terminal().out().print(describe(tables.all(), format)));
  }

  private String describe(List<FaultCoverage> tables, FormatOptions.Format format) {
    return switch (format) {
      case TABLE -> tables.stream().map(CoverageTable::of).collect(joining("\n"));
      case JSON -> Json.write(Json.ofCoverage(tables, warnings(false))) + "\n";
      case CSV -> Csv.ofCoverage(tables);
    };
  }
}
