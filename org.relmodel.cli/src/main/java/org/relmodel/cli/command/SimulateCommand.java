package org.relmodel.cli.command;

import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.relmodel.analysis.io.OutputFile;
import org.relmodel.analysis.io.UsageException;
import org.relmodel.analysis.model.LoadedModel;
import org.relmodel.analysis.model.Settings;
import org.relmodel.analysis.query.Analyses;
import org.relmodel.analysis.query.Simulate;
import org.relmodel.analysis.request.SimulationRequest;
import org.relmodel.analysis.result.Answer;
import org.relmodel.analysis.result.Answers;
import org.relmodel.analysis.source.Outcome;
import org.relmodel.cli.option.FormatOptions;
import org.relmodel.cli.option.RequireOption;
import org.relmodel.cli.option.SetOption;
import org.relmodel.cli.option.SimulateOptionGroup;
import org.relmodel.cli.option.ThreadsOption;
import org.relmodel.cli.terminal.Interruption;
import org.relmodel.cli.terminal.ProgressLine;
import org.relmodel.dsl.export.ExportFormat;
import org.relmodel.dsl.export.Exports;
import org.relmodel.engine.RunContext;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "simulate",
    description = "Estimate the probability of failure from random missions.")
public final class SimulateCommand extends AnsweringCommand {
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
    RunContext limits = RunContext.standard().withThreads(threads.count());
    Optional<OutputFile> rows =
        Optional.ofNullable(failures).map(it -> terminal().output(it, file));
    LoadedModel model = terminal().open(file);
    SimulationRequest request =
        simulating.request(set.completed(set.points(), model, true, terminal()));
    reportOptions(set, simulating.times);
    try (Interruption interruption = new Interruption(terminal())) {
      Function<SimulationRequest, Outcome<Answers>> simulate =
          it ->
              ProgressLine.during(
                  terminal(),
                  limits,
                  context -> Analyses.run(model, new Simulate(it), interruption.watching(context)));
      Outcome<Answers> outcome =
          rows.map(it -> FailureFile.write(it, request, simulate))
              .orElseGet(() -> simulate.apply(request));
      int exit =
          report(
              model.source(),
              outcome,
              answers -> {
                if (listing) {
                  answers.stream()
                      .map(Answer::parameters)
                      .distinct()
                      .forEach(point -> list(model, point, limits));
                }
                terminal()
                    .out()
                    .print(format.of(answers, request.asked().tolerance(), warnings(false)));
              });
      return outcome.result().map(it -> require.check(file, it, terminal())).orElse(exit);
    }
  }

  private void list(LoadedModel model, Settings point, RunContext limits) {
    Outcome<Consumer<Appendable>> text = new Exports(model, point, limits).to(ExportFormat.LISTING);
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
