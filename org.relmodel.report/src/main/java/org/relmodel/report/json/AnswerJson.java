package org.relmodel.report.json;

import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.relmodel.analysis.result.Answer;
import org.relmodel.analysis.result.Measure;
import org.relmodel.analysis.result.StateChances;
import org.relmodel.engine.expr.Rational;
import org.relmodel.engine.model.Cause;
import org.relmodel.engine.numerics.Probability;
import org.relmodel.engine.numerics.Quantity;
import org.relmodel.engine.reduction.Reduction;
import org.relmodel.engine.solution.Guarantee;
import org.relmodel.engine.solution.Solution;

/** One element of {@code results}. */
public record AnswerJson(
    Optional<String> file,
    Optional<String> run,
    double time,
    Map<String, Number> parameters,
    double unreliability,
    double lower,
    double upper,
    String guarantee,
    String method,
    int states,
    long steps,
    List<CauseJson> causes,
    Optional<ReductionJson> reduction,
    @Inline Optional<SampleJson> sample,
    @Inline Optional<ExplanationJson> explanation,
    Optional<List<StateJson>> stateProbabilities,
    @Inline Optional<StagesJson> stages,
    @Inline MeasuresJson measures) {
  record CauseJson(
      int line,
      Optional<String> file,
      String label,
      @Inline IntervalJson interval,
      String guarantee,
      @Inline Optional<KindJson> kind,
      Optional<List<PassJson>> passes) {}

  record KindJson(Cause.Kind kind, List<String> stages) {}

  record PassJson(Map<String, Long> variables, @Inline IntervalJson interval) {}

  record ReductionJson(List<GroupJson> symmetry, int parts, boolean pruned) {}

  record GroupJson(List<String> arrays, List<?> members) {}

  record StateJson(
      Map<String, Long> state, @Inline IntervalJson interval, String guarantee, boolean dead) {}

  /**
   * The measures of an answer. A mission time that was searched for replaces the answer's field
   * {@code time}.
   */
  record MeasuresJson(
      Optional<Quantity> time,
      Optional<String> timeGuarantee,
      Optional<Quantity> mttf,
      Optional<String> mttfGuarantee,
      Optional<List<MeasureJson>> measures) {}

  record MeasureJson(Measure.Name name, String of, Quantity value) {}

  public static AnswerJson of(FileAnswer found) {
    Answer answer = found.answer();
    Solution solution = answer.solution();
    Probability total = solution.unreliability();
    return new AnswerJson(
        found.file(),
        Optional.of(answer.run()).filter(it -> !it.isEmpty()),
        solution.time(),
        Maps.transformValues(answer.parameters().values(), AnswerJson::number),
        total.value(),
        total.lower(),
        total.upper(),
        solution.guarantee().label(),
        solution.method().label(),
        answer.states(),
        solution.steps(),
        Lists.transform(answer.causes(), it -> cause(it, solution)),
        Optional.of(answer.reduction())
            .filter(it -> !it.equals(Reduction.NONE))
            .map(AnswerJson::reduction),
        answer.sampled().map(SampleJson::of),
        answer.explanation().map(it -> ExplanationJson.of(it, total)),
        answer.stateChances().map(AnswerJson::states),
        answer.breakdown().map(StagesJson::of),
        measures(answer));
  }

  private static Number number(Rational value) {
    if (value.isLong()) {
      return value.toWhole().orElseThrow();
    }
    return value.doubleValue();
  }

  private static CauseJson cause(Answer.Share share, Solution solution) {
    Cause cause = share.cause();
    boolean hasKind = cause.kind() != Cause.Kind.OTHER && cause.kind() != Cause.Kind.DEAD_END;
    return new CauseJson(
        share.line(),
        share.place().includedFile(),
        cause.label(),
        IntervalJson.of(share.probability()),
        solution.causeGuarantee().label(),
        Optional.of(new KindJson(cause.kind(), cause.stages())).filter(unused -> hasKind),
        Json.ifAny(Lists.transform(share.passes(), AnswerJson::pass)));
  }

  private static PassJson pass(Answer.PassShare share) {
    return new PassJson(
        Json.fields(share.pass().variables(), it -> it.name(), it -> it.value()),
        IntervalJson.of(share.probability()));
  }

  private static ReductionJson reduction(Reduction used) {
    return new ReductionJson(
        Lists.transform(
            used.symmetry().groups(), it -> new GroupJson(it.arrays(), it.subscripts())),
        used.parts(),
        used.pruning() != Reduction.Pruning.NONE);
  }

  private static List<StateJson> states(StateChances states) {
    List<String> names = states.names();
    return Lists.transform(
        states.rows().toList(),
        row ->
            new StateJson(
                Json.zipped(names, row.values()),
                IntervalJson.of(row.probability()),
                states.guarantee().label(),
                row.isDead()));
  }

  private static MeasuresJson measures(Answer answer) {
    return new MeasuresJson(
        answer.measure(Measure.Name.MISSION_TIME),
        answer.guarantee(Measure.Name.MISSION_TIME).map(Guarantee::label),
        answer.measure(Measure.Name.MEAN_LIFE),
        answer.guarantee(Measure.Name.MEAN_LIFE).map(Guarantee::label),
        answer
            .measure(Measure.Name.RELIABILITY)
            .map(
                unused ->
                    Lists.transform(
                        answer.measures(),
                        it -> new MeasureJson(it.name(), it.of(), it.quantity()))));
  }
}
