package org.relmodel.dsl.analysis;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.relmodel.analysis.model.Settings;
import org.relmodel.analysis.query.Solve;
import org.relmodel.analysis.request.SolveRequest;
import org.relmodel.analysis.result.Answer;
import org.relmodel.analysis.result.Answers;
import org.relmodel.analysis.source.Diagnostic;
import org.relmodel.analysis.source.Outcome;
import org.relmodel.dsl.Models;
import org.relmodel.engine.Monitor;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.explore.GraphShape;
import org.relmodel.engine.solution.Method;

class SweepTest {
  private static final String ERLANG =
      "INPUT K, L; SPACE = (N: 0..9); START = (K); DEATHIF N = 0; TRANTO N = N-1 BY L*(N+1)/(N+1);";

  private static Outcome<Answers> sweep(
      String model, int threads, Monitor monitor, String... points) {
    List<Settings> settings =
        Arrays.stream(points).map(it -> Models.settings(it.split(" "))).toList();
    SolveRequest request = new SolveRequest(settings, List.of(1.0, 2.0), 1e-9, Method.AUTO);
    return Models.run(
        Models.parse(model),
        new Solve(request),
        RunContext.standard().withThreads(threads).watchedBy(monitor));
  }

  @Test
  void answersInOrderAndAlikeOnAnyNumberOfThreads() {
    String[] points = {"K=1 L=0.5", "K=2 L=0.5", "K=1 L=0", "K=2 L=1", "K=1 L=0.5"};
    List<Answer> answers = Models.resultOf(sweep(ERLANG, 3, Monitor.NONE, points));

    assertThat(answers)
        .hasSize(10)
        .isEqualTo(Models.resultOf(sweep(ERLANG, 1, Monitor.NONE, points)));
    for (int index = 0; index < answers.size(); index++) {
      Answer answer = answers.get(index);
      assertThat(answer.parameters()).isEqualTo(Models.settings(points[index / 2].split(" ")));
      double mean = answer.parameters().get("L").orElseThrow().doubleValue() * (1 + index % 2);
      double survival = Math.exp(-mean) * (points[index / 2].startsWith("K=1") ? 1 : 1 + mean);
      assertThat(answer.solution().unreliability().value()).isCloseTo(1 - survival, within(1e-9));
    }
  }

  @Test
  void onlyTheRatesOfPointsThatShareAShapeDiffer() {
    Function<String, GraphShape> shape =
        point -> new GraphShape(Models.compile(ERLANG, point.split(" ")).rules().orElseThrow());

    assertThat(shape.apply("K=2 L=1E-3"))
        .isEqualTo(shape.apply("K=2 L=1"))
        .isEqualTo(shape.apply("K=2 L=0"))
        .isNotEqualTo(shape.apply("K=3 L=1E-3"));
  }

  @Test
  void anErrorNamesItsPoint() {
    String model = "INPUT K, L; $ TRANTO N = N-1 BY N-L;";

    assertThat(sweep(model, 2, Monitor.NONE, "K=1 L=0", "K=1 L=1.5", "K=1 L=5").diagnostics())
        .extracting(Diagnostic::message)
        .containsExactly("the rate -0.5 is negative, in the state N=1 (with L=1.5)");
  }

  @Test
  void aWarningIsGivenOnce() {
    String model = "INPUT L; $ TRANTO N = N-1 BY L; TRANTO N = N+1 BY L;";

    assertThat(sweep(model, 2, Monitor.NONE, "L=1", "L=2").diagnostics()).hasSize(1);
  }

  @Test
  void stopsAnEndlessExplorationWhenCancelled() {
    AtomicInteger looks = new AtomicInteger();
    String endless =
        "INPUT L; SPACE = (A, B, C); START = (3 OF 0); TRANTO A = A+1 BY L; TRANTO B = B+1 BY L; TRANTO C = C+1 BY L;";

    assertThatThrownBy(() -> sweep(endless, 2, () -> looks.incrementAndGet() > 100, "L=1", "L=2"))
        .isInstanceOf(CancellationException.class);
  }

  @Test
  void solvesWithALongConditionAndWideIntegers() {
    String condition =
        IntStream.range(0, 10_000)
            .mapToObj(it -> "N = 2**40 + " + (it + 3))
            .collect(joining(" OR "));
    String model =
        "INPUT L; SPACE = (N: 0..2**41); START = (2**40); DEATHIF %s; TRANTO N = N+1 BY L;";

    Answer answer =
        Models.resultOf(sweep(model.formatted(condition), 2, Monitor.NONE, "L=1")).get(0);

    assertThat(answer.solution().unreliability().value()).isCloseTo(1 - 2.5 / Math.E, within(1e-9));
  }
}
