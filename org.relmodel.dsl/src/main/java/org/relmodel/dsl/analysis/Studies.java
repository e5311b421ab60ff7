package org.relmodel.dsl.analysis;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eclipse.xtext.EcoreUtil2;
import org.relmodel.analysis.io.UsageException;
import org.relmodel.analysis.source.Code;
import org.relmodel.dsl.ast.DetectionBlock;
import org.relmodel.dsl.ast.DetectorBlock;
import org.relmodel.dsl.generator.model.CompiledModel;
import org.relmodel.dsl.generator.model.ModelCompiler;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.expr.Rational;

/** Makes a {@link Study}. */
public final class Studies {
  /** Parts of the mission time, which serve both linear and logarithmic axes. */
  private static final List<String> GRID =
      List.of(
          "0.01", "0.02", "0.03", "0.05", "0.07", "0.1", "0.15", "0.2", "0.3", "0.4", "0.5", "0.6",
          "0.7", "0.8", "0.9", "1");

  private static final double CURVE_TOLERANCE = 1e-4;
  private static final int MAX_SPARES_CHECKED = 2;

  private final ModelFile file;
  private final Budget budget;
  private final RunContext monitor;

  public Studies(ModelFile file, Budget budget, RunContext monitor) {
    this.file = file;
    this.budget = budget;
    this.monitor = monitor;
  }

  /** Throws {@link UsageException} for a SURE file. */
  public Outcome<Study> bySimulating(SimulationRequest request) {
    return file.simulate(request, budget, monitor)
        .map(answers -> study(answers, List.of(), lastOfEach(answers).subList(0, 1)));
  }

  public Outcome<Study> bySolving(SolveRequest request) {
    if (file instanceof RuleModelFile rules
        && request.times().size() <= 1
        && Sweep.points(rules.parsed(), request).size() == 1) {
      return file.solve(request.with(Extra.EXPLANATION), budget, monitor)
          .map(answers -> study(answers, curves(request, answers), answers));
    }
    return file.solve(request, budget, monitor).then(answers -> explainingFirst(request, answers));
  }

  /** Only the first point is worth the wait. */
  private Outcome<Study> explainingFirst(SolveRequest request, List<Answer> answers) {
    Answer first = lastOfEach(answers).get(0);
    SolveRequest closer =
        new SolveRequest(
            List.of(first.parameters()),
            request.usesOwnTime() ? List.of() : List.of(first.solution().time()),
            request.tolerance(),
            request.method(),
            new SolveRequest.Extras(Set.of(Extra.EXPLANATION), Optional.empty()));
    Outcome<List<Answer>> explained = file.solve(closer, budget, monitor);
    return new Outcome<>(
        Optional.of(
            study(
                answers,
                curves(request, answers),
                firstOfEachRun(explained.result().orElse(List.of(first))))),
        explained.diagnostics().stream()
            .filter(it -> it.code() == Code.APPROXIMATION || it.code() == Code.INEXACT_PATHS)
            .toList());
  }

  /** For each run and point, the answer at the last time. */
  public static List<Answer> lastOfEach(List<Answer> answers) {
    return byPoint(answers).stream()
        .map(
            it ->
                Collections.max(it, Comparator.comparingDouble(answer -> answer.solution().time())))
        .toList();
  }

  private static List<List<Answer>> byPoint(List<Answer> answers) {
    return List.copyOf(
        answers.stream()
            .collect(Collectors.groupingBy(Answer::point, LinkedHashMap::new, Collectors.toList()))
            .values());
  }

  private static List<Answer> firstOfEachRun(List<Answer> answers) {
    Set<String> seen = new HashSet<>(Set.of(AnyRun.LABEL));
    return answers.stream().filter(it -> seen.add(it.run())).limit(Study.MAX_CURVES).toList();
  }

  /** Where that fails, the answers are all there is to draw. */
  private List<List<Answer>> curves(SolveRequest request, List<Answer> answers) {
    List<Answer> chosen = Study.spread(lastOfEach(answers));
    BigDecimal horizon =
        BigDecimal.valueOf(
            answers.stream().mapToDouble(it -> it.solution().time()).max().orElseThrow());
    SolveRequest overTime =
        new SolveRequest(
            chosen.stream().map(Answer::parameters).distinct().toList(),
            GRID.stream()
                .map(it -> horizon.multiply(new BigDecimal(it)).doubleValue())
                .distinct()
                .toList(),
            Math.max(CURVE_TOLERANCE, request.tolerance()),
            request.method());
    Set<String> wanted = chosen.stream().map(Answer::point).collect(Collectors.toSet());
    Set<String> seen = new HashSet<>();
    return byPoint(
        file.solve(overTime, budget, monitor).result().orElse(answers).stream()
            .filter(it -> wanted.contains(it.point()) && seen.add(it.question()))
            .sorted(Comparator.comparingDouble(it -> it.solution().time()))
            .toList());
  }

  private Study study(List<Answer> answers, List<List<Answer>> curves, List<Answer> detailed) {
    Optional<CompiledModel> model =
        file instanceof RuleModelFile rules
            ? Optional.of(
                ModelCompiler.compile(rules.parsed(), answers.get(0).parameters(), monitor))
            : Optional.empty();
    return new Study(
        file,
        answers,
        curves,
        detailed,
        model
            .flatMap(it -> Analyses.coverage(it, Optional.empty(), List.of(), monitor).result())
            .orElse(List.of()),
        model.stream()
            .flatMap(
                it ->
                    it.parsed().symbols().blocks(DetectionBlock.class).stream()
                        .map(block -> detectors(it, block)))
            .toList());
  }

  private static Study.Detectors detectors(CompiledModel model, DetectionBlock block) {
    Map<String, List<Rational>> shares = new LinkedHashMap<>();
    for (DetectorBlock detector :
        EcoreUtil2.typeSelect(block.getBody().getStatements(), DetectorBlock.class)) {
      shares.put(
          detector.getHead().getName(),
          IntStream.rangeClosed(0, MAX_SPARES_CHECKED)
              .mapToObj(checked -> model.covered(block, checked, Optional.of(detector)))
              .takeWhile(Optional::isPresent)
              .map(Optional::orElseThrow)
              .toList());
    }
    return new Study.Detectors(block.getHead().getName(), shares);
  }

  /**
   * Every other answer of several studies beside the first point of the first, at the same time.
   */
  public static List<Comparison> compare(
      List<Study> studies, SolveRequest request, Budget budget, RunContext monitor) {
    Study first = studies.get(0);

    List<Comparison.Run> bases = Comparison.Run.all(first.file(), byPoint(first.answers()).get(0));
    List<Comparison> comparisons = new ArrayList<>();
    for (Study other : studies.size() > 1 ? studies : List.<Study>of()) {
      List<Answer> answers =
          other.answers().stream()
              .filter(
                  it -> !other.equals(first) || !it.point().equals(bases.get(0).answer().point()))
              .toList();
      comparisons.addAll(
          Comparison.beside(
              bases,
              Comparison.Run.all(other.file(), answers),
              other.file(),
              request,
              budget,
              monitor));
    }
    return comparisons;
  }
}
