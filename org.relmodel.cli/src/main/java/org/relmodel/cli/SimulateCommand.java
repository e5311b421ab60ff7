package org.relmodel.cli;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.relmodel.analysis.io.OutputFile;
import org.relmodel.analysis.io.UsageException;
import org.relmodel.analysis.model.Settings;
import org.relmodel.dsl.ParsedModel;
import org.relmodel.dsl.analysis.Analyses;
import org.relmodel.dsl.analysis.Answer;
import org.relmodel.dsl.analysis.Budget;
import org.relmodel.dsl.analysis.ModelFile;
import org.relmodel.dsl.analysis.Outcome;
import org.relmodel.dsl.analysis.SimulationRequest;
import org.relmodel.dsl.export.ExportFormat;
import org.relmodel.dsl.generator.model.ModelCompiler;
import org.relmodel.engine.RunContext;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "simulate",
    description = "Estimate the probability of failure from random missions.")
final class SimulateCommand extends AnsweringCommand {
  @Parameters(paramLabel = "FILE", description = "The model.")
  private String file = "";

  @Mixin private final SimulateOptionGroup simulating = new SimulateOptionGroup();

  @Option(
      names = "--failures",
      paramLabel = "CSV",
      description = "Write the time and the cause of each failure to this file.")
  private @Nullable String failures;

  @Option(
      names = "--listing",
      description = "First list the configuration, as export --to listing does.")
  private boolean listing;

  @Mixin private final RequireOption require = new RequireOption();
  @Mixin private final SetOption set = new SetOption();
  @Mixin private final ThreadsOption threads = new ThreadsOption();
  @Mixin private final FormatOptions output = new FormatOptions();

  @Override
  int answer() {
    FormatOptions.Format format = output.format();
    if ((listing && format != FormatOptions.Format.TABLE)
        || (simulating.traces() && format == FormatOptions.Format.CSV)) {
      throw new UsageException(
          listing
              ? "--listing goes only with the table"
              : "a trace does not fit in CSV; use --json");
    }
    require.validate();
    Budget budget = new Budget(OptionalInt.empty(), threads.count());
    Optional<OutputFile> rows =
        Optional.ofNullable(failures).map(it -> terminal().output(it, file));
    ParsedModel model = terminal().read(file);
    SimulationRequest request =
        simulating.request(set.completed(set.points(), ModelFile.of(model), true, terminal()));
    reportOptions(set, simulating.times);
    try (Interruption interruption = new Interruption(terminal())) {
      Outcome<List<Answer>> outcome =
          ProgressLine.during(
              terminal(),
              progress -> {
                Function<SimulationRequest, Outcome<List<Answer>>> simulate =
                    it -> Analyses.simulate(model, it, budget, interruption.watching(progress));
                return rows.map(it -> FailureFile.write(it, request, simulate))
                    .orElseGet(() -> simulate.apply(request));
              });
      int exit =
          report(
              model.source(),
              outcome,
              answers -> {
                if (listing) {
                  answers.stream()
                      .map(Answer::parameters)
                      .distinct()
                      .forEach(point -> list(model, point, budget));
                }
                terminal()
                    .out()
                    .print(format.of(answers, request.asked().tolerance(), warnings(false)));
              });
      return outcome.result().map(it -> require.check(file, it, terminal())).orElse(exit);
    }
  }

  private void list(ParsedModel model, Settings point, Budget budget) {
    Outcome<Consumer<Appendable>> text =
        Analyses.export(
            ModelCompiler.compile(model, point, RunContext.standard()),
            ExportFormat.LISTING,
            budget,
            RunContext.standard());
    text.result()
        .ifPresentOrElse(
            it -> it.accept(terminal().out()),
            () ->
                terminal()
                    .out()
                    .println("No listing: " + String.join("; ", text.errors(model.source()))));
    terminal().out().println();
  }
}
