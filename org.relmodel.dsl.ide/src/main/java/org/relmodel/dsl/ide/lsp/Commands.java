package org.relmodel.dsl.ide.lsp;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.eclipse.lsp4j.DidChangeConfigurationParams;
import org.eclipse.lsp4j.DidChangeWatchedFilesParams;
import org.eclipse.lsp4j.ExecuteCommandParams;
import org.eclipse.lsp4j.WorkDoneProgressCreateParams;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.eclipse.lsp4j.services.WorkspaceService;
import org.relmodel.analysis.result.Answers;
import org.relmodel.analysis.source.Outcome;
import org.relmodel.dsl.export.ExportFormat;
import org.relmodel.dsl.ide.Snapshot;
import org.relmodel.dsl.ide.live.Background;
import org.relmodel.dsl.ide.live.Choices;
import org.relmodel.dsl.ide.live.LiveModel;
import org.relmodel.dsl.ide.live.Revision;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.Tasks;
import org.relmodel.engine.expr.EvaluationException;
import org.relmodel.engine.expr.Rational;
import org.relmodel.report.json.Json;

/** The commands and the settings. A command works on the unsaved text, as it is when it arrives. */
final class Commands implements WorkspaceService {
  static final String SOLVE = "relmodel.solve";
  static final String SIMULATE = "relmodel.simulate";
  static final String EXPLAIN = "relmodel.explain";
  static final String REPORT = "relmodel.report";
  static final String EXPORT = "relmodel.export";
  static final String CHOOSE = "relmodel.choose";

  static final String APPLY_FIX = "relmodel.applyFix";
  static final String TOGGLE_COMMENT = "relmodel.toggleComment";
  static final List<String> ALL =
      List.of(SOLVE, SIMULATE, EXPLAIN, REPORT, EXPORT, CHOOSE, APPLY_FIX, TOGGLE_COMMENT);

  private static final List<String> WITHOUT_CHOICES = List.of(EXPORT, APPLY_FIX, TOGGLE_COMMENT);

  private static final int MAX_AT_ONCE = 4;

  private final Session session;
  private final ExecutorService workers = Tasks.pool("command", MAX_AT_ONCE);
  private final Map<Either<String, Integer>, Future<?>> running = new ConcurrentHashMap<>();
  private final AtomicInteger tokens = new AtomicInteger();

  Commands(Session session) {
    this.session = session;
  }

  @Override
  public CompletableFuture<Object> executeCommand(ExecuteCommandParams params) {
    if (!ALL.contains(params.getCommand())) {
      throw invalid("there is no command " + params.getCommand());
    }
    List<Object> arguments = Objects.requireNonNullElse(params.getArguments(), List.of());
    String uri =
        text(arguments, 0).orElseThrow(() -> invalid("the first argument is a document's URI"));
    LiveModel model = session.find(uri).orElseThrow(() -> invalid(uri + " is not open"));
    if (!WITHOUT_CHOICES.contains(params.getCommand())
        && arguments.size() > 1
        && arguments.get(1) instanceof JsonObject options) {
      session.choose(
          model, choices(options, model.current().choices(), model.latest().snapshot().inputs()));
    }
    if (List.of(SOLVE, SIMULATE, EXPLAIN, REPORT).contains(params.getCommand())) {
      model.rereadFiles();
    }
    Revision revision = model.latest();
    return switch (params.getCommand()) {
      case APPLY_FIX -> new EditCommands(session, uri, revision).applyFix(arguments);
      case TOGGLE_COMMENT -> new EditCommands(session, uri, revision).toggleComment(arguments);
      case EXPORT -> {
        ExportFormat format =
            ExportFormat.named(text(arguments, 1).orElse("sure"))
                .orElseThrow(() -> invalid("the format is one of " + ExportFormat.labels()));
        yield start(params, "Exporting", context -> export(revision, format, context));
      }
      case CHOOSE -> CompletableFuture.completedFuture(Protocol.status(uri, revision));
      case SIMULATE ->
          start(
              params,
              "Simulating",
              context -> answers(model.simulate(revision, context), revision));
      case EXPLAIN ->
          start(
              params, "Explaining", context -> answers(model.explain(revision, context), revision));
      case REPORT ->
          start(
              params,
              "Reporting",
              context -> resultOf(revision.report(context), revision.snapshot()));
      default ->
          start(params, "Solving", context -> answers(model.solve(revision, context), revision));
    };
  }

  /** With the warnings that the command line would print beside them. */
  private static JsonObject answers(Outcome<Answers> outcome, Revision revision) {
    return Json.of(
        resultOf(outcome, revision.snapshot()), outcome.warnings(revision.snapshot().source()));
  }

  private static Optional<String> text(List<Object> arguments, int index) {
    return index < arguments.size()
            && arguments.get(index) instanceof JsonElement argument
            && argument.isJsonPrimitive()
        ? Optional.of(argument.getAsString())
        : Optional.empty();
  }

  /**
   * {@code {"set": {"N": 3}, "time": 100}} over what was chosen before. A value of "" takes a
   * choice back.
   */
  private static Choices choices(JsonObject options, Choices before, List<String> inputs) {
    Choices choices = before;
    JsonObject given = options.get("set") instanceof JsonObject set ? set : new JsonObject();
    for (String name : given.keySet()) {
      if (inputs.stream().noneMatch(name::equalsIgnoreCase)) {
        throw invalid("the model has no INPUT " + name);
      }
      choices =
          given.get(name).toString().equals("\"\"")
              ? choices.without(name)
              : choices.with(name, number(name, given.get(name)));
    }
    if (options.has("time")) {
      Optional<JsonElement> time =
          EditorCapabilities.find(options, "time").filter(it -> !it.toString().equals("\"\""));
      choices =
          new Choices(
              choices.inputs(),
              time.map(it -> number("the time", it).doubleValue()).stream().toList());
    }
    if (choices.times().stream().anyMatch(time -> time < 0)) {
      throw invalid("the time is negative");
    }
    return choices;
  }

  private static Rational number(String what, JsonElement value) {
    try {
      return Rational.parse(value.isJsonPrimitive() ? value.getAsString().strip() : "");
    } catch (NumberFormatException | EvaluationException wrong) {
      throw invalid(what + " needs a number, such as 10 or 1E-4, not " + value);
    }
  }

  private static String export(Revision revision, ExportFormat format, RunContext context) {
    return BoundedText.of(resultOf(revision.export(format, context), revision.snapshot()), context)
        .orElseThrow(
            () ->
                Session.errorResponse(
                    ResponseErrorCode.RequestFailed,
                    "this is too large for an editor; use relmodel export on the command line"));
  }

  private static <T> T resultOf(Outcome<T> outcome, Snapshot snapshot) {
    return outcome
        .result()
        .orElseThrow(
            () ->
                Session.errorResponse(
                    ResponseErrorCode.RequestFailed,
                    String.join("; ", outcome.errors(snapshot.source()))));
  }

  /** The protocol cancels a request by cancelling the future that is returned here. */
  private CompletableFuture<Object> start(
      ExecuteCommandParams params, String title, Function<RunContext, Object> work) {
    CompletableFuture<Object> reply = new CompletableFuture<>();
    workers.execute(
        () -> {
          Optional<Either<String, Integer>> token =
              Optional.ofNullable(params.getWorkDoneToken()).or(this::newToken);
          token.ifPresent(it -> running.put(it, reply));
          Object result;
          try (Progress progress = new Progress(session.client(), token, title, reply)) {
            result = work.apply(RunContext.standard().watchedBy(progress));
          } catch (RuntimeException | OutOfMemoryError failure) {
            reply.completeExceptionally(failure);
            return;
          } finally {
            token.ifPresent(running::remove);
          }
          reply.complete(result);
        });
    return reply;
  }

  /** A new progress token, if the editor accepts it within a second. */
  private Optional<Either<String, Integer>> newToken() {
    if (!session.capabilities().has("window.workDoneProgress")) {
      return Optional.empty();
    }
    Either<String, Integer> token = Either.forLeft("relmodel-" + tokens.incrementAndGet());
    return session
        .client()
        .createProgress(new WorkDoneProgressCreateParams(token))
        .handle((done, refused) -> Optional.of(token).filter(unused -> refused == null))
        .completeOnTimeout(Optional.empty(), 1, TimeUnit.SECONDS)
        .join();
  }

  void cancel(Either<String, Integer> token) {
    Optional.ofNullable(running.get(token)).ifPresent(reply -> reply.cancel(false));
  }

  @Override
  public void didChangeConfiguration(DidChangeConfigurationParams params) {
    Background.Limits standard = Background.Limits.STANDARD;
    Function<String, Optional<Double>> setting =
        name ->
            EditorCapabilities.find(params.getSettings(), "relmodel.live." + name)
                .filter(it -> it.isJsonPrimitive() && it.getAsJsonPrimitive().isNumber())
                .map(JsonElement::getAsDouble)
                .filter(it -> it > 0);
    session.setLimits(
        new Background.Limits(
            setting.apply("seconds").orElse(standard.seconds()),
            setting.apply("megabytes").map(Double::intValue).orElse(standard.megabytes())));
  }

  @Override
  public void didChangeWatchedFiles(DidChangeWatchedFilesParams params) {
    session.background.files().diskChanged();
  }

  static RuntimeException invalid(String message) {
    return Session.errorResponse(ResponseErrorCode.InvalidParams, message);
  }
}
