package org.relmodel.analysis.query;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.relmodel.analysis.ClosedForms.assertEncloses;
import static org.relmodel.analysis.ClosedForms.failed;
import static org.relmodel.analysis.ToyFormat.TIME;
import static org.relmodel.analysis.ToyFormat.overK;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.relmodel.analysis.ToyFormat;
import org.relmodel.analysis.io.UsageException;
import org.relmodel.analysis.model.InputErrors;
import org.relmodel.analysis.model.LoadedModel;
import org.relmodel.analysis.model.Settings;
import org.relmodel.analysis.request.Fallback;
import org.relmodel.analysis.request.SolveRequest;
import org.relmodel.analysis.result.Answer;
import org.relmodel.analysis.result.GraphSize;
import org.relmodel.analysis.source.Code;
import org.relmodel.analysis.source.Outcome;
import org.relmodel.analysis.source.Place;
import org.relmodel.analysis.source.SourceText;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.model.Span;

class AnalysesTest {
  private static final RunContext CONTEXT = RunContext.standard();
  private static final SolveRequest REQUEST = SolveRequest.of(Settings.NONE, List.of());

  static Stream<Query<?>> queries() {
    return Stream.of(
        new Check(Settings.NONE),
        new CountStates(Settings.NONE),
        new Solve(REQUEST),
        new StudyBySolving(REQUEST),
        new Preview(Settings.NONE, List.of(), Fallback.WHEN_TOO_LARGE, 1, (facts, found) -> {}));
  }

  /** The offset of the mistake in its own file is beyond the end of the first file. */
  @ParameterizedTest
  @MethodSource("queries")
  void aMistakeInAFileThatIsReadHasItsPlaceInThatFile(Query<?> query) {
    SourceText part = new SourceText("part", "0.25 0.25 0.25\n-1 RUN");
    Outcome<?> outcome = Analyses.run(ToyFormat.model("1 @part", part), query, CONTEXT);
    assertThat(outcome.result()).isEmpty();
    assertThat(outcome.diagnostics()).hasSize(1);
    assertThat(outcome.diagnostics().get(0).file()).containsSame(part);
    assertThat(outcome.diagnostics().get(0).span()).isEqualTo(new Span(15, 2));
  }

  @ParameterizedTest
  @MethodSource("queries")
  void aMistakeInTheModelsOwnFileNamesNoOther(Query<?> query) {
    LoadedModel model = ToyFormat.model("1 K @part", new SourceText("part", "1 RUN"));
    assertThat(Analyses.run(model, query, CONTEXT).diagnostics())
        .containsExactly(InputErrors.missingInput("K", new Span(2, 1)));
  }

  @Test
  void aCauseHasItsPlaceInTheFileThatListsIt() {
    LoadedModel model = ToyFormat.model("@part", new SourceText("part", "\n\n0.5 0.25 RUN"));
    Answer answer = Analyses.run(model, new Solve(REQUEST), CONTEXT).result().orElseThrow().get(0);
    assertEncloses(answer, failed(0.75, TIME));
    assertThat(answer.causes())
        .extracting(Answer.Share::place)
        .containsExactly(new Place("part", true, new Span(2, 3), 3));
  }

  @Test
  void countsTheStatesOfAllRuns() {
    assertThat(
            Analyses.run(
                ToyFormat.model("1 2 RUN 3 RUN ANY"), new CountStates(Settings.NONE), CONTEXT))
        .isEqualTo(Outcome.of(new GraphSize(4, 3, 2)));
  }

  @Test
  void aCheckFindsAMistakeThatOnlyALaterValueOfTheVariableReveals() {
    assertThat(
            Analyses.run(ToyFormat.model("X=1,0,-1 X RUN"), new Check(Settings.NONE), CONTEXT)
                .has(Code.VALUE))
        .isTrue();
    assertThat(
            Analyses.run(ToyFormat.model("X=1,0 X RUN"), new Check(Settings.NONE), CONTEXT)
                .result())
        .isPresent();
  }

  @Test
  void refusesAQueryThatNeedsRulesOfAModelThatHasNone() {
    Explore query = new Explore(Settings.NONE, Explore.Extent.FULL);
    assertThatThrownBy(() -> Analyses.run(ToyFormat.model("1 RUN"), query, CONTEXT))
        .isInstanceOf(UsageException.class);
  }

  @Test
  void listsEachPointWithEveryValueOfTheVariable() {
    assertThat(Analyses.points(ToyFormat.model("X=3,4 X K RUN"), overK(1, 2), CONTEXT))
        .extracting(it -> it.values().toString())
        .containsExactly("{K=1, X=3}", "{K=1, X=4}", "{K=2, X=3}", "{K=2, X=4}");
  }

  @Test
  void aModelWithSeveralRunsHasNoListOfPoints() {
    assertThatThrownBy(() -> Analyses.points(ToyFormat.model("1 RUN 2 RUN"), REQUEST, CONTEXT))
        .isInstanceOf(UsageException.class);
  }
}
