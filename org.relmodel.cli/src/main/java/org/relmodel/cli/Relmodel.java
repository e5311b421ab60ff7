package org.relmodel.cli;

import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import org.relmodel.analysis.io.UsageException;
import org.relmodel.analysis.source.Prose;
import org.relmodel.dsl.Product;
import org.relmodel.engine.LimitException;
import org.relmodel.engine.Tasks;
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
    synopsisSubcommandLabel = "COMMAND",
    subcommands = {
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
      LspCommand.class
    })
final class Relmodel {
  final Terminal terminal;

  Relmodel(Terminal terminal) {
    this.terminal = terminal;
  }

  /** Runs one command, and gives its exit code. */
  static int run(Terminal terminal, String... arguments) {
    // The parser takes a dozen frames for each level of brackets, and these threads have the stack.
    ExecutorService thread = Tasks.pool("relmodel", 1);
    Future<Integer> task = thread.submit(() -> new Relmodel(terminal).execute(arguments));
    thread.shutdown();
    int exit;
    try {
      exit = task.get();
    } catch (ExecutionException | InterruptedException failure) {
      exit = explain(terminal, Objects.requireNonNullElse(failure.getCause(), failure));
    }
    if (!finishOutput(terminal) && exit == Exit.DONE) {
      exit = Exit.WRONG_CALL;
    }
    terminal.err().flush();
    return exit;
  }

  /** Flushes standard output. If any of it was lost, it says so and gives false. */
  static boolean finishOutput(Terminal terminal) {
    boolean hasFailed = terminal.out().checkError();
    if (hasFailed) {
      explain(terminal, new UsageException("cannot write all of the output"));
    }
    return !hasFailed;
  }

  private int execute(String[] arguments) {
    return new CommandLine(this)
        .setOut(terminal.out())
        .setErr(terminal.err())
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setParameterExceptionHandler((wrong, unused) -> explainUsage(wrong))
        .setExecutionExceptionHandler((failure, command, parsed) -> explain(terminal, failure))
        .execute(arguments);
  }

  private int explainUsage(ParameterException wrong) {
    CommandLine command = wrong.getCommandLine();
    if (command.getParent() == null && command.getParseResult().originalArgs().isEmpty()) {
      command.usage(terminal.err());
      return Exit.WRONG_CALL;
    }
    explain(terminal, new UsageException(String.valueOf(wrong.getMessage())));
    UnmatchedArgumentException.printSuggestions(wrong, terminal.err());
    terminal.err().println("See " + command.getCommandSpec().qualifiedName() + " --help.");
    return Exit.WRONG_CALL;
  }

  static int explain(Terminal terminal, Throwable failure) {
    String message;
    if (failure instanceof UsageException || failure instanceof LimitException) {
      message = String.valueOf(failure.getMessage());
    } else if (failure instanceof OutOfMemoryError) {
      message = "there is not enough memory" + MemoryAdvice.text();
    } else {
      message = "a fault in relmodel itself stopped it; please report this: " + failure;
    }
    terminal.err().println("relmodel: error: " + Prose.printable(message));
    return failure instanceof UsageException ? Exit.WRONG_CALL : Exit.NO_ANSWER;
  }

  /** Reads the version that the build wrote. */
  static final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {Product.nameAndVersion()};
    }
  }
}
