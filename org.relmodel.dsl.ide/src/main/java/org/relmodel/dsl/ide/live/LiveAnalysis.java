package org.relmodel.dsl.ide.live;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.relmodel.analysis.model.LoadedModel;
import org.relmodel.analysis.model.Settings;
import org.relmodel.analysis.query.Analyses;
import org.relmodel.analysis.query.Check;
import org.relmodel.analysis.query.Explore;
import org.relmodel.analysis.query.FindElasticities;
import org.relmodel.analysis.query.Preview;
import org.relmodel.analysis.query.Query;
import org.relmodel.analysis.request.Fallback;
import org.relmodel.analysis.result.Answer;
import org.relmodel.analysis.result.GraphFacts;
import org.relmodel.analysis.result.OpenInputs;
import org.relmodel.analysis.result.Result;
import org.relmodel.analysis.result.Sensitivity;
import org.relmodel.analysis.source.Diagnostic;
import org.relmodel.analysis.source.Outcome;
import org.relmodel.dsl.export.Exports;
import org.relmodel.dsl.ide.Status;
import org.relmodel.engine.RunContext;

/**
 * The background analysis of one revision. Each step has the whole budget, and throws {@link
 * CancellationException} only if an edit has superseded the revision.
 */
final class LiveAnalysis {
  /** Always the same, so that the figure moves only when the model does. */
  static final long SEED = 1;

  /** Above this many states, CARE III's method answers for stages while the user types. */
  private static final int MAX_EXACT_STATES = 20_000;

  private final Revision revision;
  private final Background.Limits limits;
  private final LoadedModel model;
  private final Settings point;
  private Optional<GraphFacts> facts = Optional.empty();
  private List<Diagnostic> known = List.of();

  LiveAnalysis(Revision revision, Background.Limits limits) {
    this.revision = revision;
    this.limits = limits;
    model = revision.snapshot().model();
    point = model.previewPoint(revision.settings());
  }

  /** The text is checked with all the memory, as the command line would check it. */
  Status check() {
    Status status =
        within(RunContext.standard(), new Check(point))
            .map(revision::namingChoices)
            .map(this::checked)
            .orElseGet(
                () ->
                    Statuses.overTime(
                        limits.seconds(), revision.snapshot().mistakesInDeclarations()));
    known = status.diagnostics();
    return status;
  }

  private Status checked(Outcome<OpenInputs> outcome) {
    if (outcome.result().isPresent() && !revision.snapshot().isForeign()) {
      // The check has left the compiled model in its cache.
      revision.setExports(new Exports(model, point, RunContext.standard()).possible());
    }
    return Statuses.ofCheck(
        model,
        outcome,
        revision.hasRejectedChoices() ? ", with " + revision.settings().describe() : "");
  }

  /** The exact answer has half the time; the rest is for an approximate one. */
  Status solve() {
    List<Diagnostic> checked = known;
    Fallback fallback = new Fallback(OptionalInt.of(MAX_EXACT_STATES), limits.seconds() / 2);
    Preview preview =
        new Preview(
            point,
            revision.choices().time().stream().toList(),
            fallback,
            SEED,
            (found, diagnostics) -> {
              facts = found;
              known = Stream.concat(checked.stream(), diagnostics.stream()).distinct().toList();
            });
    return ask(preview)
        .map(revision::namingChoices)
        .map(it -> Statuses.unlessVague(Statuses.ofAnswers(model, checked, it)))
        .orElseGet(() -> Statuses.overTime(limits.seconds(), known))
        .with(facts);
  }

  /** For the hovers on constants. */
  Sensitivity elasticities() {
    return solvedAnswer()
        .flatMap(it -> ask(new FindElasticities(it)))
        .flatMap(Outcome::result)
        .orElse(Sensitivity.NONE);
  }

  /** The facts of the full graph, if the answer came from a reduced one. */
  Optional<GraphFacts> lateFacts() {
    return solvedAnswer()
        .filter(it -> it.breakdown().isEmpty() && revision.status().graph().isEmpty())
        .flatMap(unused -> ask(new Explore(point, Explore.Extent.FULL)))
        .flatMap(Outcome::result)
        .map(it -> GraphFacts.of(it.graph()));
  }

  /** Empty for a text in another format, whose hovers show no further results. */
  private Optional<Answer> solvedAnswer() {
    return revision
        .status()
        .answer()
        .filter(it -> it.sampled().isEmpty() && !revision.snapshot().isForeign());
  }

  /** On one thread, so that completion and hover keep a core. */
  private <R extends Result> Optional<Outcome<R>> ask(Query<R> query) {
    return within(
        RunContext.standard().withThreads(1).withMemory((long) limits.megabytes() << 20), query);
  }

  /** Empty if the time runs out. */
  private <R extends Result> Optional<Outcome<R>> within(RunContext context, Query<R> query) {
    try {
      return Optional.of(
          Analyses.run(model, query, context.watchedBy(new Deadline(limits.seconds(), revision))));
    } catch (CancellationException stopped) {
      if (revision.isSuperseded()) {
        throw stopped;
      }
      return Optional.empty();
    }
  }
}
