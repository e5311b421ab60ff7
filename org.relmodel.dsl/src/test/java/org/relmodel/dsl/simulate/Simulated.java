package org.relmodel.dsl.simulate;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.relmodel.analysis.model.Settings;
import org.relmodel.analysis.query.Simulate;
import org.relmodel.analysis.request.SimulationRequest;
import org.relmodel.analysis.request.SolveRequest;
import org.relmodel.analysis.result.Answers;
import org.relmodel.analysis.source.Outcome;
import org.relmodel.dsl.Models;
import org.relmodel.engine.Monitor;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.numerics.Probability;
import org.relmodel.engine.simulation.Sample;
import org.relmodel.engine.solution.Method;

/** Short ways for tests to simulate a text. */
final class Simulated {
  private Simulated() {}

  /** With 0 missions, to the usual tolerance. */
  static Outcome<Answers> run(
      String text,
      double time,
      long missions,
      Method method,
      long seed,
      int threads,
      Monitor monitor) {
    SimulationRequest request =
        new SimulationRequest(
            new SolveRequest(List.of(Settings.NONE), List.of(time), 0.05, method),
            missions == 0 ? OptionalLong.empty() : OptionalLong.of(missions),
            missions == 0,
            seed,
            OptionalLong.of(1),
            Optional.empty());
    return Models.run(
        Models.parse(text),
        new Simulate(request),
        RunContext.standard().withThreads(threads).watchedBy(monitor));
  }

  static Outcome<Answers> run(String text, double time, long missions) {
    return run(text, time, missions, Method.AUTO, 1, 2, Monitor.NONE);
  }

  static Sample sample(Outcome<Answers> outcome) {
    return Models.resultOf(outcome).get(0).sampled().orElseThrow().sample();
  }

  static void assertHolds(Sample sample, double exact) {
    Probability found = sample.solution().unreliability();
    assertThat(exact).isBetween(found.lower(), found.upper());
  }
}
