package org.relmodel.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import org.relmodel.analysis.io.UsageException;
import org.relmodel.cli.command.AssistCommand;
import org.relmodel.cli.command.CheckCommand;
import org.relmodel.cli.command.CompareCommand;
import org.relmodel.cli.command.CoverageCommand;
import org.relmodel.cli.command.ExplainCommand;
import org.relmodel.cli.command.ExportCommand;
import org.relmodel.cli.command.FormatCommand;
import org.relmodel.cli.command.LspCommand;
import org.relmodel.cli.command.ReportCommand;
import org.relmodel.cli.command.SimulateCommand;
import org.relmodel.cli.command.SolveCommand;
import org.relmodel.cli.command.StatsCommand;
import org.relmodel.cli.command.Subcommand;
import org.relmodel.cli.terminal.Exit;
import org.relmodel.cli.terminal.Failures;
import org.relmodel.cli.terminal.Terminal;
import org.relmodel.engine.Tasks;
import org.relmodel.report.Product;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The top command. It turns every way of failing into a message and an exit code. */
@Command(
    name = "relmodel",
    description = "Tells how likely a fault-tolerant system is to fail during a mission.",
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT,
    versionProvider = Relmodel.Version.class,
    sortOptions = false,
    synopsisSubcommandLabel = "COMMAND")
final class Relmodel implements Subcommand.Parent {
  /** In the order of the help. */
  private static final List<Class<? extends Subcommand>> COMMANDS =
      List.of(
          SolveCommand.class,
          SimulateCommand.class,
          ExplainCommand.class,
          ReportCommand.class,
          CompareCommand.class,
          CheckCommand.class,
          StatsCommand.class,
          CoverageCommand.class,
          ExportCommand.class,
          AssistCommand.class,
          FormatCommand.class,
          LspCommand.class);

  private final Terminal terminal;

  Relmodel(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Terminal terminal() {
    return terminal;
  }

  /** Runs one command, and gives its exit code. */
  static int run(Terminal terminal, String... arguments) {
    // The parser takes a dozen frames for each level of brackets, so it needs a thread with a large
    // stack.
    Future<Integer> task = Tasks.start("relmodel", () -> new Relmodel(terminal).execute(arguments));
    int exit;
    try {
      exit = task.get();
    } catch (ExecutionException | InterruptedException failure) {
      exit = Failures.explain(terminal, Objects.requireNonNullElse(failure.getCause(), failure));
    }
    if (!Failures.finishOutput(terminal) && exit == Exit.DONE) {
      exit = Exit.USAGE_ERROR;
    }
    terminal.err().flush();
    return exit;
  }

  /**
   * The parser for some arguments. Reading the options of every command would take a fifth of a
   * short run, so it has only the command that they begin with, if they begin with one.
   */
  CommandLine parserFor(String... arguments) {
    List<Class<? extends Subcommand>> named = new ArrayList<>();
    for (Class<? extends Subcommand> command : COMMANDS) {
      if (named.isEmpty()
          && arguments.length > 0
          && command.getAnnotation(Command.class).name().equals(arguments[0])) {
        named.add(command);
      }
    }
    CommandLine parser = new CommandLine(this);
    (named.isEmpty() ? COMMANDS : named).forEach(parser::addSubcommand);
    return parser;
  }

  private int execute(String[] arguments) {
    return parserFor(arguments)
        .setOut(terminal.out())
        .setErr(terminal.err())
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setParameterExceptionHandler((wrong, unused) -> explainUsage(wrong))
        .setExecutionExceptionHandler(
            (failure, command, parsed) -> Failures.explain(terminal, failure))
        .execute(arguments);
  }

  private int explainUsage(ParameterException wrong) {
    CommandLine command = wrong.getCommandLine();
    if (command.getParent() == null && command.getParseResult().originalArgs().isEmpty()) {
      command.usage(terminal.err());
      return Exit.USAGE_ERROR;
    }
    Failures.explain(terminal, new UsageException(String.valueOf(wrong.getMessage())));
    UnmatchedArgumentException.printSuggestions(wrong, terminal.err());
    terminal.err().println("See " + command.getCommandSpec().qualifiedName() + " --help.");
    return Exit.USAGE_ERROR;
  }

  /** Reads the version that the build wrote. */
  static final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {Product.nameAndVersion()};
    }
  }
}
