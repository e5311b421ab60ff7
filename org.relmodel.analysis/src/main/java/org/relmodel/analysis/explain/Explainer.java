package org.relmodel.analysis.explain;

import static java.util.stream.Collectors.joining;

import com.google.common.collect.Streams;
import com.google.common.primitives.Longs;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.relmodel.analysis.findings.EngineCalls;
import org.relmodel.analysis.model.Instance;
import org.relmodel.analysis.request.Extra;
import org.relmodel.analysis.request.SolveRequest;
import org.relmodel.analysis.result.Answer;
import org.relmodel.analysis.result.Explanation;
import org.relmodel.analysis.result.GraphExcerpt;
import org.relmodel.analysis.result.Sensitivity;
import org.relmodel.analysis.result.StateChances;
import org.relmodel.analysis.source.Code;
import org.relmodel.analysis.source.Diagnostic;
import org.relmodel.analysis.source.Outcome;
import org.relmodel.analysis.source.SourceMap;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.Tasks;
import org.relmodel.engine.explore.StateGraph;
import org.relmodel.engine.model.Cause;
import org.relmodel.engine.model.Span;
import org.relmodel.engine.paths.LikeliestPaths;
import org.relmodel.engine.paths.NamedGraph;
import org.relmodel.engine.paths.SimplePath;
import org.relmodel.engine.solution.Method;
import org.relmodel.engine.solution.SolveOptions;
import org.relmodel.engine.solve.Solvers;

/** Adds explanations and state probabilities to solved answers. */
public final class Explainer {
  private static final int PATHS = 10;

  /** A cause with this share of the answer is a main one. */
  private static final double MAIN_SHARE = 0.01;

  private static final int RULE_WIDTH = 70;

  private final ExplainableModel explainable;
  private final SolveRequest request;
  private final Span place;
  private final SourceMap sources;
  private final RunContext context;

  /** With the graph that the instance was solved on, if there is one. */
  public Explainer(
      Instance instance, Optional<StateGraph> solved, SolveRequest request, RunContext context) {
    explainable = ExplainableModel.of(instance, solved, context);
    this.request = request;
    place = instance.place();
    sources = instance.sources();
    this.context = context;
  }

  /** Adds whichever of them the request asks for. */
  public Outcome<List<Answer>> complete(List<Answer> answers) {
    return EngineCalls.guarded(
        place,
        context,
        () ->
            (request.extras().asks(Extra.STATES) ? withStates(answers) : Outcome.of(answers))
                .then(
                    all ->
                        request.extras().asks(Extra.EXPLANATION)
                            ? Outcome.all(all, this::explained)
                            : Outcome.of(all)));
  }

  private Sensitivity sensitivity(Answer answer) {

    return new Elasticities(
            explainable, answer.solution(), request.method(), request.usesOwnTime(), context)
        .find();
  }

  /** If the search for paths meets a limit, the answer still gets the rest of its explanation. */
  private Outcome<Answer> explained(Answer answer) {
    double time = answer.solution().time();
    ExecutorService pool = Tasks.pool("explainer", Math.min(2, context.threads()));
    try {
      Future<Sensitivity> sensitivity = pool.submit(() -> sensitivity(answer));
      Future<Outcome<Explanation>> paths =
          pool.submit(
              () ->
                  EngineCalls.guarded(
                      place,
                      context,
                      () -> explainable.graphForPaths(time).map(named -> explain(named, answer))));
      return explained(answer, Tasks.await(sensitivity), Tasks.await(paths));
    } finally {
      pool.shutdownNow();
    }
  }

  private static Outcome<Answer> explained(
      Answer answer, Sensitivity sensitivity, Outcome<Explanation> found) {
    return new Outcome<>(
        Optional.of(
            answer.with(
                found
                    .result()
                    .map(it -> new Explanation(it.names(), it.paths(), sensitivity, it.excerpt()))
                    .orElse(
                        new Explanation(List.of(), List.of(), sensitivity, GraphExcerpt.NONE)))),
        found.diagnostics().stream()
            .map(
                it ->
                    Diagnostic.warning(
                        Code.INEXACT_PATHS,
                        it.span(),
                        (it.isError() ? "there are no paths: " : "") + it.message()))
            .toList());
  }

  private Explanation explain(NamedGraph named, Answer answer) {
    double least = MAIN_SHARE * answer.solution().unreliability().value();
    List<Cause> mainCauses =
        answer.rankedCauses().stream()
            .filter(it -> !it.isPruned() && it.probability().value() >= least && least > 0)
            .map(Answer.Share::cause)
            .toList();
    int limit = request.extras().paths().orElse(Math.max(PATHS, mainCauses.size()));
    List<LikeliestPaths.Path> paths =
        LikeliestPaths.likeliest(named, answer.solution().time(), limit, mainCauses, context);
    return new Explanation(
        named.names(),
        paths.stream().map(it -> describe(it, named)).toList(),
        Sensitivity.NONE,
        new ExcerptBuilder(named, sources)
            .around(paths.stream().map(LikeliestPaths.Path::path).toList()));
  }

  private Explanation.Path describe(LikeliestPaths.Path path, NamedGraph named) {
    SimplePath simple = path.path();
    List<long[]> states = named.statesAlong(simple);
    List<Integer> from = simple.sources(named.graph());
    List<Explanation.Step> steps = new ArrayList<>();
    for (int at = 0; at < from.size(); at++) {
      int transition = simple.transitions().get(at);
      Span rule = named.graph().place(transition);
      String text =
          named.rule(from.get(at), transition).stream()
              .boxed()
              .flatMap(it -> explainable.factorsOf(it).stream())
              .findAny()
              .orElse(StringUtils.normalizeSpace(sources.textOf(rule)));
      steps.add(
          new Explanation.Step(
              sources.placeOf(rule),
              StringUtils.abbreviate(text, RULE_WIDTH),
              change(named.names(), states.get(at), states.get(at + 1)),
              Longs.asList(states.get(at + 1))));
    }
    return new Explanation.Path(
        Longs.asList(states.get(0)),
        steps,
        new Answer.Share(
            simple.cause(), sources.placeOf(simple.cause().span()), path.probability(), List.of()),
        path.count(),
        path.isLowerBound());
  }

  private static String change(List<String> names, long[] before, long[] after) {
    return IntStream.range(0, before.length)
        .filter(at -> before[at] != after[at])
        .mapToObj(at -> "%s %s→%s".formatted(names.get(at), before[at], after[at]))
        .collect(joining(", "));
  }

  private Outcome<List<Answer>> withStates(List<Answer> answers) {
    return explainable
        .fullGraph()
        .then(
            graph -> {
              if (graph.isSemiMarkov()) {
                return Outcome.failure(
                    Diagnostic.error(
                        Code.UNSOLVABLE,
                        place,
                        "recoveries given by their moments fix only the probabilities of the deaths, which the causes show"));
              }
              SolveOptions options =
                  new SolveOptions(
                      answers.stream().map(it -> it.solution().time()).toList(),
                      request.tolerance(),
                      Method.AUTO);
              return Outcome.of(
                  Streams.zip(
                          answers.stream(),
                          Solvers.stateProbabilities(graph, options, context).stream(),
                          (answer, chances) ->
                              answer.with(
                                  new StateChances(
                                      NamedGraph.of(graph),
                                      chances.probabilities(),
                                      chances.guarantee())))
                      .toList());
            });
  }
}
