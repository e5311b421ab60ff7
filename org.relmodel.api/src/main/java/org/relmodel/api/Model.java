package org.relmodel.api;

import static com.google.common.base.Preconditions.checkArgument;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import org.relmodel.analysis.io.Library;
import org.relmodel.analysis.io.SourceFiles;
import org.relmodel.analysis.io.UsageException;
import org.relmodel.analysis.model.LoadedModel;
import org.relmodel.analysis.model.Settings;
import org.relmodel.analysis.query.Analyses;
import org.relmodel.analysis.query.Check;
import org.relmodel.analysis.query.Query;
import org.relmodel.analysis.query.Simulate;
import org.relmodel.analysis.query.Solve;
import org.relmodel.analysis.request.SimulationRequest;
import org.relmodel.analysis.request.SolveRequest;
import org.relmodel.analysis.result.Answer;
import org.relmodel.analysis.result.Answers;
import org.relmodel.analysis.source.Diagnostic;
import org.relmodel.analysis.source.Outcome;
import org.relmodel.analysis.source.SourceText;
import org.relmodel.dsl.model.StandardFormats;
import org.relmodel.engine.LimitException;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.Tasks;
import org.relmodel.engine.expr.Rational;
import org.relmodel.engine.simulation.SimulationPlan;
import org.relmodel.engine.solution.Method;
import org.relmodel.engine.solution.SolveOptions;

/**
 * A model or a SURE file, with values for its constants. It never changes, and threads may share
 * it. Interrupting a thread ends its work with a {@link CancellationException}.
 */
public final class Model {
  private final LoadedModel loaded;
  private final Settings settings;
  private final OptionalDouble tolerance;

  private Model(LoadedModel loaded, Settings settings, OptionalDouble tolerance) {
    this.loaded = loaded;
    this.settings = settings;
    this.tolerance = tolerance;
  }

  private static Model of(Function<RunContext, LoadedModel> reading) {
    return new Model(run(reading), Settings.NONE, OptionalDouble.empty());
  }

  /**
   * Reads a file, in any of the usual encodings. Errors in the model are reported when it is
   * checked, solved or simulated.
   *
   * @throws ModelException if it cannot be read
   */
  public static Model read(Path file) {
    SourceFiles files = new SourceFiles(file.getFileSystem().getPath(""));
    return of(context -> StandardFormats.ALL.open(files, file.toString(), context));
  }

  /**
   * Reads a text, which cannot READ files. Errors in the model are reported when it is checked,
   * solved or simulated.
   */
  public static Model parse(String text) {
    return of(
        context -> StandardFormats.ALL.load(new SourceText("model", text), Library.NONE, context));
  }

  /**
   * {@return this model with a value for an INPUT, or in place of a constant} The value is taken as
   * the decimal that it prints as. A condition is 1 for TRUE and 0 for FALSE.
   *
   * @throws IllegalArgumentException if the value is not finite
   */
  public Model with(String name, double value) {
    checkArgument(Double.isFinite(value), "%s needs a finite value, not %s", name, value);
    return new Model(
        loaded, settings.with(name, Rational.of(BigDecimal.valueOf(value))), tolerance);
  }

  /**
   * {@return this model with another target for the relative error} The defaults are those of the
   * command line. An answer that misses its target has a warning.
   *
   * @throws IllegalArgumentException unless it lies between 0 and 1
   */
  public Model withTolerance(double relativeError) {
    checkArgument(relativeError > 0 && relativeError < 1, "a tolerance lies between 0 and 1");
    return new Model(loaded, settings, OptionalDouble.of(relativeError));
  }

  /** {@return the mistakes and doubts that show without solving} An INPUT may lack its value. */
  public List<Message> check() {
    return messages(
        run(context -> Analyses.run(loaded, new Check(settings), context)).diagnostics());
  }

  /**
   * Solves the model for a mission of some length, by the method that suits it.
   *
   * @throws ModelException if there is no answer, or if the file sweeps or has several runs
   * @throws IllegalArgumentException if the time is negative or not finite
   */
  public Result solve(double time) {
    SolveRequest request = request(time, SolveOptions.DEFAULT_TOLERANCE);
    return answer(request, new Solve(request));
  }

  /**
   * Estimates the answer from random missions. The same seed gives the same result.
   *
   * @throws ModelException as {@link #solve} does, and for a SURE file
   * @throws IllegalArgumentException if the time is negative or not finite
   */
  public Result simulate(double time, long seed) {
    SolveRequest request = request(time, SimulationPlan.DEFAULT_TOLERANCE);
    return answer(request, new Simulate(SimulationRequest.of(request, seed)));
  }

  private SolveRequest request(double time, double usualTolerance) {
    checkArgument(
        time == 0 || (time >= Double.MIN_NORMAL && Double.isFinite(time)),
        "a mission time is 0 or a positive number");
    return new SolveRequest(
        List.of(settings), List.of(Math.abs(time)), tolerance.orElse(usualTolerance), Method.AUTO);
  }

  private Result answer(SolveRequest request, Query<Answers> query) {
    if (run(context -> Analyses.points(loaded, request, context)).size() > 1) {
      throw new ModelException("the model sweeps a name over a range; give that name one value");
    }
    Outcome<Answers> outcome = run(context -> Analyses.run(loaded, query, context));
    List<Message> diagnostics = messages(outcome.diagnostics());
    List<Answer> answers =
        outcome
            .result()
            .orElseThrow(
                () -> new ModelException(diagnostics.stream().filter(Message::isError).toList()));
    return new Result(answers.get(0), diagnostics);
  }

  private List<Message> messages(List<Diagnostic> found) {
    return found.stream().map(it -> new Message(loaded.source(), it)).toList();
  }

  /**
   * Runs work on a thread of its own, since the caller's stack may be too small for a deep
   * expression.
   */
  private static <T> T run(Function<RunContext, T> work) {
    AtomicBoolean isAbandoned = new AtomicBoolean();
    RunContext context = RunContext.standard().watchedBy(isAbandoned::get);
    try {
      return Tasks.await(Tasks.start("relmodel", () -> work.apply(context)));
    } catch (UsageException | LimitException refusal) {
      throw new ModelException(String.valueOf(refusal.getMessage()));
    } finally {
      isAbandoned.set(true);
    }
  }
}
