package org.relmodel.analysis.query;

import java.math.BigDecimal;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.relmodel.analysis.model.LoadedModel;
import org.relmodel.analysis.model.Purpose;
import org.relmodel.analysis.request.Extra;
import org.relmodel.analysis.request.SolveRequest;
import org.relmodel.analysis.result.Answer;
import org.relmodel.analysis.result.Answers;
import org.relmodel.analysis.result.Study;
import org.relmodel.analysis.source.Code;
import org.relmodel.analysis.source.Outcome;
import org.relmodel.analysis.sweep.AnyRun;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.solution.Method;

/** The data for a report on a model: its answers, their curves over time, and an explanation. */
public record StudyBySolving(SolveRequest request) implements Query<Study> {
  /** Fractions of the mission time, chosen to suit both linear and logarithmic axes. */
  private static final List<String> GRID =
      List.of(
          "0.01", "0.02", "0.03", "0.05", "0.07", "0.1", "0.15", "0.2", "0.3", "0.4", "0.5", "0.6",
          "0.7", "0.8", "0.9", "1");

  private static final int MAX_DECADES = 12;
  private static final double CURVE_TOLERANCE = 1e-4;

  @Override
  public Outcome<Study> evaluate(LoadedModel model, RunContext context) {
    if (hasOneAnswer(model, context)) {
      return Analyses.run(model, new Solve(request.with(Extra.EXPLANATION)), context)
          .map(
              answers ->
                  Studies.of(model, answers, curves(model, answers, context), answers, context));
    }
    return Analyses.run(model, new Solve(request), context)
        .then(answers -> explainingFirst(model, answers, context));
  }

  private boolean hasOneAnswer(LoadedModel model, RunContext context) {
    return request.times().size() <= 1
        && request.points().size() == 1
        && model
            .runs(request.points().get(0), Purpose.SOLVING, context)
            .result()
            .filter(it -> it.size() == 1)
            .isPresent()
        && Analyses.points(model, request, context).size() == 1;
  }

  /** Explains only the first point, since explaining all would take too long. */
  private Outcome<Study> explainingFirst(LoadedModel model, Answers answers, RunContext context) {
    Answer first = Study.lastOfEach(answers).get(0);
    SolveRequest closer =
        new SolveRequest(
                List.of(first.parameters()),
                request.usesOwnTime() ? List.of() : List.of(first.solution().time()),
                request.tolerance(),
                methodOf(answers))
            .with(Extra.EXPLANATION);
    Outcome<Answers> explained = Analyses.run(model, new Solve(closer), context);
    List<Answer> detailed = firstOfEachRun(explained.result().orElse(new Answers(List.of(first))));
    return new Outcome<>(
        Optional.of(Studies.of(model, answers, curves(model, answers, context), detailed, context)),
        explained.diagnostics().stream()
            .filter(it -> it.code() == Code.APPROXIMATION || it.code() == Code.INEXACT_PATHS)
            .toList());
  }

  /** Where the answers took a fallback, further solves go straight to it. */
  private Method methodOf(List<Answer> answers) {
    return answers.stream().anyMatch(it -> it.solution().method() == Method.CARE)
        ? Method.CARE
        : request.method();
  }

  private static List<Answer> firstOfEachRun(List<Answer> answers) {
    Set<String> seen = new HashSet<>(Set.of(AnyRun.LABEL));
    return answers.stream().filter(it -> seen.add(it.run())).limit(Study.MAX_CURVES).toList();
  }

  /**
   * The times of the answers, the grid, and below the grid three times in each decade down to the
   * earliest answer.
   */
  private static List<Double> times(Answers answers) {
    NavigableSet<Double> times =
        answers.stream()
            .map(it -> it.solution().time())
            .collect(Collectors.toCollection(TreeSet::new));
    BigDecimal horizon = BigDecimal.valueOf(times.last());
    double earliest = Objects.requireNonNullElse(times.higher(0.0), 0.0);
    GRID.forEach(it -> times.add(horizon.multiply(new BigDecimal(it)).doubleValue()));
    for (int decade = 3; decade <= MAX_DECADES; decade++) {
      for (int digit : List.of(1, 2, 5)) {
        double time = horizon.multiply(BigDecimal.valueOf(digit, decade)).doubleValue();
        if (time > earliest) {
          times.add(time);
        }
      }
    }
    return List.copyOf(times);
  }

  /** Solves for the curves over time. If that fails, the curves consist of the answers alone. */
  private List<List<Answer>> curves(LoadedModel model, Answers answers, RunContext context) {
    List<Answer> chosen = Study.drawn(answers);
    SolveRequest overTime =
        new SolveRequest(
            chosen.stream().map(Answer::parameters).distinct().toList(),
            times(answers),
            Math.max(CURVE_TOLERANCE, request.tolerance()),
            methodOf(answers));
    Set<String> wanted = chosen.stream().map(Answer::point).collect(Collectors.toSet());
    Set<List<Object>> seen = new HashSet<>();
    return Study.byPoint(
        Analyses.run(model, new Solve(overTime), context).result().orElse(answers).stream()
            .filter(
                it ->
                    wanted.contains(it.point())
                        && seen.add(List.of(it.point(), it.solution().time())))
            .sorted(Comparator.comparingDouble(it -> it.solution().time()))
            .toList());
  }
}
