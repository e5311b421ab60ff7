package org.relmodel.dsl.export;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Streams;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.relmodel.analysis.source.Code;
import org.relmodel.analysis.source.Diagnostic;
import org.relmodel.dsl.ast.Power;
import org.relmodel.dsl.generator.model.CompiledModel;
import org.relmodel.dsl.syntax.Nodes;
import org.relmodel.engine.care3.stages.Fault;
import org.relmodel.engine.care3.stages.StageSystem;
import org.relmodel.engine.explore.StateGraph;

/** What a model has that an export cannot show. */
final class ExportObstacles {
  private ExportObstacles() {}

  /** For a program that would solve the export, and knows only constant rates. */
  static List<Diagnostic> obstacles(CompiledModel model, String program) {
    String weibull = program + " has no hazard that changes with time, such as this WEIBULL";
    String uniform =
        "this has a UNIFORM delay, which the export for %s cannot express".formatted(program);
    return Stream.concat(
            model.stages().stream()
                .flatMap(StageSystem::faults)
                .filter(Fault::isWeibull)
                .map(fault -> Diagnostic.error(Code.NOT_EXPORTABLE, fault.span(), weibull)),
            model.stages().stream()
                .flatMap(it -> it.uniformTypes().stream())
                .map(type -> Diagnostic.error(Code.NOT_EXPORTABLE, type.span(), uniform)))
        .toList();
  }

  /** What SURE cannot work out, and what WinSURE refuses. */
  static List<Diagnostic> inSure(CompiledModel model, StateGraph graph) {
    List<SureExpression> constants =
        model.constants().stream()
            .filter(it -> SureFile.definesConstant(model, it))
            .map(it -> SureExpression.ofConstant(model, it))
            .toList();
    Map<Integer, SureExpression> rates = new HashMap<>();
    for (int rate = 0; rate < graph.rateCount(); rate++) {
      rates.computeIfAbsent(
          graph.ruleOfRate(rate), rule -> SureExpression.ofRule(model, rule, name -> name));
    }
    Stream<Diagnostic> unwritable =
        Stream.concat(constants.stream(), rates.values().stream())
            .flatMap(it -> it.obstacles.stream())
            .map(
                part ->
                    Diagnostic.error(
                        Code.NOT_EXPORTABLE,
                        Nodes.span(part),
                        "SURE cannot work this out, and its value depends on a name that is left to SURE"));
    Stream<Diagnostic> loops =
        IntStream.range(0, graph.stateCount())
            .flatMap(
                state ->
                    IntStream.range(graph.firstTransition(state), graph.endOfTransitions(state))
                        .filter(at -> graph.target(at) == state))
            .mapToObj(graph::place)
            .distinct()
            .map(
                rule ->
                    Diagnostic.warning(
                        Code.NOT_EXPORTABLE,
                        rule,
                        "this leads from a state to itself, which ASSIST writes too, but WinSURE refuses"));
    Stream<Diagnostic> tolerated =
        graph.toleratedError().stream()
            .map(
                it ->
                    Diagnostic.error(
                        Code.VALUE,
                        it.span(),
                        it.getMessage()
                            + "; only a rate of 0 leads there, but the export has every state"));
    return Streams.concat(
            tolerated,
            unwritable,
            loops,
            doubtfulPowers(constants, rates, graph),
            new SureQuotations(model).warnings().stream())
        .toList();
  }

  private static Stream<Diagnostic> doubtfulPowers(
      List<SureExpression> constants, Map<Integer, SureExpression> rates, StateGraph graph) {
    Set<Power> found = new LinkedHashSet<>();
    constants.forEach(it -> it.doubtfulPowers(new long[0]).forEach(found::add));
    if (rates.values().stream().anyMatch(SureExpression::hasNamedExponent)) {
      for (int state = 0; state < graph.stateCount(); state++) {
        long[] values = graph.state(state);
        for (int at = graph.firstTransition(state); at < graph.endOfTransitions(state); at++) {
          requireNonNull(rates.get(graph.rule(at))).doubtfulPowers(values).forEach(found::add);
        }
      }
    }
    return found.stream()
        .map(
            it ->
                Diagnostic.warning(
                    Code.NOT_EXPORTABLE,
                    Nodes.span(it),
                    "this exponent is left to SURE; if it and the base are both 0, the power is 1, but WinSURE takes it for 0"));
  }
}
