package org.relmodel.api;

import static com.google.common.base.Preconditions.checkArgument;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.function.Supplier;
import org.relmodel.analysis.io.SourceFiles;
import org.relmodel.analysis.io.UsageException;
import org.relmodel.analysis.model.Settings;
import org.relmodel.analysis.source.Diagnostic;
import org.relmodel.analysis.source.SourceText;
import org.relmodel.dsl.analysis.Answer;
import org.relmodel.dsl.analysis.Budget;
import org.relmodel.dsl.analysis.ModelFile;
import org.relmodel.dsl.analysis.Outcome;
import org.relmodel.dsl.analysis.SimulationRequest;
import org.relmodel.dsl.analysis.SolveRequest;
import org.relmodel.engine.LimitException;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.Tasks;
import org.relmodel.engine.expr.Rational;
import org.relmodel.engine.simulation.SimulationPlan;
import org.relmodel.engine.solution.Method;
import org.relmodel.engine.solution.SolveOptions;
import org.relmodel.formats.sure.SureScript;

/**
 * A model or a SURE file, with values for its constants. It never changes, and threads may share
 * it. Interrupting a thread ends its work with a {@link CancellationException}.
 */
public final class Model {
  private final ModelFile file;
  private final Settings settings;
  private final OptionalDouble tolerance;

  private Model(ModelFile file, Settings settings, OptionalDouble tolerance) {
    this.file = file;
    this.settings = settings;
    this.tolerance = tolerance;
  }

  private static Model of(Supplier<ModelFile> reading) {
    return new Model(run(unused -> reading.get()), Settings.NONE, OptionalDouble.empty());
  }

  /**
   * Reads a file, in any of the usual encodings. Its mistakes are told when something is asked.
   *
   * @throws ModelException if it cannot be read
   */
  public static Model read(Path file) {
    SourceFiles files = new SourceFiles(file.getFileSystem().getPath(""));
    return of(() -> ModelFile.open(files, file.toString()));
  }

  /** Reads a text, which cannot READ files. Its mistakes are told when something is asked. */
  public static Model parse(String text) {
    return of(() -> ModelFile.of(new SourceText("model", text), SureScript.Library.NONE));
  }

  /**
   * {@return this model with a value for an INPUT, or in place of a constant} The value is taken as
   * the decimal that it prints as. A condition is 1 for TRUE and 0 for FALSE.
   *
   * @throws IllegalArgumentException if the value is not finite
   */
  public Model with(String name, double value) {
    checkArgument(Double.isFinite(value), "%s needs a finite value, not %s", name, value);
    return new Model(file, settings.with(name, Rational.of(BigDecimal.valueOf(value))), tolerance);
  }

  /**
   * {@return this model with another aim for the relative error} Without it, the aims are those of
   * the command line. An answer that misses its aim has a warning.
   *
   * @throws IllegalArgumentException unless it lies between 0 and 1
   */
  public Model withTolerance(double relativeError) {
    checkArgument(relativeError > 0 && relativeError < 1, "a tolerance lies between 0 and 1");
    return new Model(file, settings, OptionalDouble.of(relativeError));
  }

  /** {@return the mistakes and doubts that show without solving} An INPUT may lack its value. */
  public List<Message> check() {
    return messages(run(unused -> file.check(settings)));
  }

  /**
   * Solves the model for a mission of some length, by the method that suits it.
   *
   * @throws ModelException if there is no answer, or if the file sweeps or has several runs
   * @throws IllegalArgumentException if the time is negative or not finite
   */
  public Result solve(double time) {
    SolveRequest request = request(time, SolveOptions.DEFAULT_TOLERANCE);
    return answer(request, monitor -> file.solve(request, Budget.standard(), monitor));
  }

  /**
   * Estimates the answer from random missions. The same seed gives the same result.
   *
   * @throws ModelException as {@link #solve} does, and for a SURE file
   * @throws IllegalArgumentException if the time is negative or not finite
   */
  public Result simulate(double time, long seed) {
    SolveRequest request = request(time, SimulationPlan.DEFAULT_TOLERANCE);
    return answer(
        request,
        monitor -> file.simulate(SimulationRequest.of(request, seed), Budget.standard(), monitor));
  }

  private SolveRequest request(double time, double usualTolerance) {
    checkArgument(
        time == 0 || (time >= Double.MIN_NORMAL && Double.isFinite(time)),
        "a mission time is 0 or a positive number");
    return new SolveRequest(
        List.of(settings), List.of(Math.abs(time)), tolerance.orElse(usualTolerance), Method.AUTO);
  }

  private Result answer(SolveRequest request, Function<RunContext, Outcome<List<Answer>>> work) {
    if (run(unused -> file.points(request)).size() > 1) {
      throw new ModelException("the model sweeps a name over a range; give that name one value");
    }
    Outcome<List<Answer>> outcome = run(work);
    List<Message> said = messages(outcome.diagnostics());
    List<Answer> answers =
        outcome
            .result()
            .orElseThrow(() -> new ModelException(said.stream().filter(Message::isError).toList()));
    return new Result(answers.get(0), said);
  }

  private List<Message> messages(List<Diagnostic> found) {
    return found.stream().map(it -> new Message(file.source(), it)).toList();
  }

  /** The caller's stack may be too small for a deep expression. */
  private static <T> T run(Function<RunContext, T> work) {
    AtomicBoolean isAbandoned = new AtomicBoolean();
    ExecutorService thread = Tasks.pool("relmodel", 1);
    try {
      return Tasks.await(thread.submit(() -> work.apply(isAbandoned::get)));
    } catch (UsageException | LimitException refusal) {
      throw new ModelException(String.valueOf(refusal.getMessage()));
    } finally {
      isAbandoned.set(true);
      thread.shutdown();
    }
  }
}
