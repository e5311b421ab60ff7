package org.relmodel.analysis.query;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.relmodel.analysis.model.LoadedModel;
import org.relmodel.analysis.request.SolveRequest;
import org.relmodel.analysis.result.Answer;
import org.relmodel.analysis.result.Comparison;
import org.relmodel.analysis.result.Comparisons;
import org.relmodel.analysis.result.Measure;
import org.relmodel.analysis.result.Study;
import org.relmodel.analysis.source.Outcome;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.numerics.Odds;
import org.relmodel.engine.numerics.Quantity;

/**
 * Compares each of a model's answers with the base that has the same time. Each comparison needs a
 * search for its mission time.
 */
public record Compare(List<Comparison.Run> bases, List<Answer> answers, SolveRequest request)
    implements Query<Comparisons> {
  @Override
  public Outcome<Comparisons> evaluate(LoadedModel model, RunContext context) {
    List<Comparison> all = new ArrayList<>();
    for (Comparison.Run run : Comparison.Run.all(model, answers)) {
      bases.stream()
          .filter(base -> base.time() == run.time())
          .findFirst()
          .ifPresent(
              base -> all.add(new Comparison(base, run, missionTime(model, base, run, context))));
    }
    return Outcome.of(new Comparisons(all));
  }

  private Optional<Quantity> missionTime(
      LoadedModel model, Comparison.Run base, Comparison.Run other, RunContext context) {
    Odds goal = new Odds(base.unreliability(), base.reliability(), false);
    SolveRequest search =
        new SolveRequest(
            List.of(other.answer().parameters()),
            List.of(base.time()),
            request.tolerance(),
            request.method(),
            new SolveRequest.Extras(Set.of(), Optional.of(goal)));
    return Analyses.run(model, new Solve(search), context)
        .result()
        .flatMap(it -> it.get(0).measure(Measure.Name.MISSION_TIME));
  }

  /**
   * Compares every other answer of several studies with the first point of the first study, at the
   * same time.
   */
  public static List<Comparison> across(
      List<Study> studies, SolveRequest request, RunContext context) {
    Study first = studies.get(0);
    List<Comparison.Run> bases =
        Comparison.Run.all(first.model(), Study.byPoint(first.answers()).get(0));
    List<Comparison> comparisons = new ArrayList<>();
    for (Study other : studies.size() > 1 ? studies : List.<Study>of()) {
      List<Answer> answers =
          other.answers().stream()
              .filter(
                  it -> !other.equals(first) || !it.point().equals(bases.get(0).answer().point()))
              .toList();
      comparisons.addAll(
          Analyses.run(other.model(), new Compare(bases, answers, request), context)
              .result()
              .orElseThrow()
              .all());
    }
    return comparisons;
  }
}
