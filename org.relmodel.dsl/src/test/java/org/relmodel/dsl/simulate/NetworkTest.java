package org.relmodel.dsl.simulate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.relmodel.analysis.source.Code;
import org.relmodel.dsl.Models;
import org.relmodel.engine.Monitor;
import org.relmodel.engine.simulation.RecordSummary;
import org.relmodel.engine.simulation.Sample;
import org.relmodel.engine.simulation.Trace;
import org.relmodel.engine.solution.Method;

class NetworkTest {
  private static final String WIRE =
      "UNITTYPE wire INPUTS x; OUTPUTS y; BEHAVIOR y = x; ENDUNITTYPE;";

  /** The time at which a network that leaves nothing to chance fails, or -1. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          LINK a = 0, b = 0; @ UNIT u: wire (x = a, y = b AFTER 2); AT 1 SET a = 1; DEATHIF b = 1; | 3
          LINK a = 0, b = 0; @ UNIT u: wire (x = a PASSIVE, y = b); AT 1 SET a = 1; DEATHIF b = 1; | -1
          LINK a = 0, b = 0; @ UNIT u: wire (x = a, y = b AFTER 2); AT 1 SET a = 1; AT 2 SET a = 0; DEATHIF b = 1; | 3
          LINK a = 0, b = 0; @ UNIT u: wire (x = a, y = b); AT 1 SET a = 1; DEATHIF a <> b; | -1
          LINK a = 0; AT 4 STOP; AT 5 SET a = 1; DEATHIF a = 1; | -1
          LINK a = (0, 0), b = (0, 0); @ UNIT u: wire (x = a, y = b AFTER 1); AT 9 SET a[2] = 5; DEATHIF SUM(b) = 5; | 10
          LINK b = 0; UNITTYPE t OUTPUTS y; BEHAVIOR y = 1 AFTER 5; y = 2 AFTER 3; ENDUNITTYPE; UNIT u: t (y = b); DEATHIF b = 1; | -1
          LINK b = 0; UNITTYPE t OUTPUTS y; BEHAVIOR y = 2 AFTER 3; y = 1 AFTER 5; ENDUNITTYPE; UNIT u: t (y = b); DEATHIF b = 1; | 5
          LINK b = 0; UNITTYPE t INPUTS x; OUTPUTS y; BEHAVIOR y = x + 0.1; ENDUNITTYPE; UNIT u: t (x = b, y = b AFTER 0.1); DEATHIF b = 10; | 10
          UNITTYPE t FAULT f OCCURS CONSTANT(1) LASTS 2; MEMORY n = 0; BEHAVIOR n = n + f; ENDUNITTYPE; UNIT u: t; DEATHIF u.n = 3; | 7
          UNITTYPE t FAULT f OCCURS CONSTANT(9) LASTS 2 COPIES 3 INITIALLY 2; ENDUNITTYPE; UNIT u: t; DEATHIF u.f = 0; | 2
          UNITTYPE t FAULT f LASTS 2 COPIES 3; MEMORY m = 0; BEHAVIOR m = MAX(m, f); ENDUNITTYPE; UNIT u: t; AT 1 SET u.f = 2; DEATHIF u.m > u.f; | 3
          UNITTYPE t FAULT f OCCURS CONSTANT(4); ENDUNITTYPE; UNITTYPE s FAULT f OCCURS CONSTANT(4); ENDUNITTYPE; UNIT u: t; AT 3 SET u: s; DEATHIF u.f = 1; | 4
          UNITTYPE t FAULT f OCCURS CONSTANT(4); ENDUNITTYPE; UNITTYPE s FAULT f OCCURS CONSTANT(5); ENDUNITTYPE; UNIT u: t; AT 3 SET u: s; DEATHIF u.f = 1; | 8
          UNITTYPE t FAULT f OCCURS CONSTANT(4); BEHAVIOR IF f = 1 THEN STOP; ENDIF; ENDUNITTYPE; UNIT u: t; DEATHIF u.f = 1; | -1
          UNITTYPE t FAULT f OCCURS CONSTANT(4); MEMORY m = (3 OF 0); BEHAVIOR FOR i = 1, 3*f m[i] = i*NOW/49*49; ENDFOR; ENDUNITTYPE; UNIT u: t; DEATHIF u.m[3] = 12; | 4
          SPACE = (A: 0..1, N: 0..99); START = (0, 0); TRANTO N++ AFTER 1; TRANTO A = 1 AFTER 2.5; DEATHIF A = 1; | 2.5
          SPACE = (A: 0..2); START = (0); IF A < 2 TRANTO A = 1 - A AFTER 1; IF A = 0 TRANTO A = 2 AFTER 1.5; DEATHIF A = 2; | -1
          """)
  void followsTheRulesOfTiming(String text, double failsAt) {
    Sample sample = Simulated.sample(Simulated.run(text.replace("@", WIRE), 10, 5));
    List<Trace.Event> events = sample.trace().orElseThrow().events();
    assertThat(sample.failures()).isEqualTo(failsAt < 0 ? 0 : 5);
    assertThat(
            events.stream()
                .filter(it -> it.text().startsWith("fails"))
                .mapToDouble(Trace.Event::time)
                .findAny()
                .orElse(-1))
        .isCloseTo(failsAt, within(1e-12));
  }

  static Stream<Arguments> laws() {
    return Stream.of(
        Arguments.of("EXPONENTIAL(0.5)", 1 - Math.exp(-1)),
        Arguments.of("WEIBULL(0.1, 3)", 1 - Math.exp(-0.8)),
        Arguments.of("GAMMA(0.25, 0.5)", 0.682689492137),
        Arguments.of("ERLANG(1, 2)", 1 - 3 * Math.exp(-2)),
        Arguments.of("BINOMIAL(0.5, 4, 2)", 5.0 / 16),
        Arguments.of("PASCAL(0.25, 1)", 7.0 / 16),
        Arguments.of("NORMAL(0, 2)", 0.682689492137),
        Arguments.of("LOGNORMAL(LN(2) - 1, 1)", 0.841344746069),
        Arguments.of("UNIFORM(1, 5)", 0.25),
        Arguments.of("CONSTANT(2)", 1.0));
  }

  @ParameterizedTest
  @MethodSource("laws")
  void aLawEndsByTimeTwoAsItsFormulaSays(String law, double chance) {
    String network =
        "UNITTYPE t FAULT f OCCURS " + law + "; ENDUNITTYPE; UNIT u: t; DEATHIF u.f = 1;";
    String rule = "SPACE = (A: 0..1); START = (0); DEATHIF A = 1; TRANTO A = 1 AFTER " + law + ";";
    Simulated.assertHolds(Simulated.sample(Simulated.run(network, 2, 20_000)), chance);
    Simulated.assertHolds(
        Simulated.sample(Simulated.run(rule, 2, 60_000, Method.IMPORTANCE, 1, 2, Monitor.NONE)),
        chance);
  }

  @Test
  void recordsDrawsWithTheirMomentsAndHistogram() {
    RecordSummary drawn =
        Simulated.sample(
                Simulated.run(
                    "UNITTYPE t BEHAVIOR RECORD x = BETA(2, 1); ENDUNITTYPE; UNIT u: t;",
                    1,
                    200_000))
            .records()
            .get(0);
    assertThat(drawn.mean()).isCloseTo(2.0 / 3, within(0.002));
    assertThat(drawn.deviation()).isCloseTo(Math.sqrt(1.0 / 18), within(0.002));
    assertThat(drawn.histogram())
        .hasSize(20)
        .allSatisfy(
            bin ->
                assertThat(bin.count() / 2e5)
                    .isCloseTo(bin.to() * bin.to() - bin.from() * bin.from(), within(0.003)));
  }

  @Test
  void aDelayThatIsDrawnOnceIsTheSameEachTime() {
    String twice =
        "LINK b = 0; UNITTYPE t INPUTS x; OUTPUTS y; BEHAVIOR y = x + 1; ENDUNITTYPE; UNIT u: t (x = b, y = b AFTER %s UNIFORM(0, 1)); DEATHIF b = 2;";
    Simulated.assertHolds(
        Simulated.sample(Simulated.run(twice.formatted("ONCE"), 0.5, 20_000)), 0.25);
    Simulated.assertHolds(Simulated.sample(Simulated.run(twice.formatted(""), 0.5, 20_000)), 0.125);
  }

  @Test
  void stopRunMakesAMissionTheLast() {
    Sample sample =
        Simulated.sample(
            Simulated.run("UNITTYPE t BEHAVIOR STOP RUN; ENDUNITTYPE; UNIT u: t;", 1, 1000));
    assertThat(sample.missions()).isEqualTo(1);
    assertThat(sample.ending()).isEqualTo(Sample.Ending.STOP_RUN);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          LINK a = 0; @ UNIT «u»: wire (x = a); | INCOMPLETE | port y of u is not bound
          LINK a = 0; @ UNIT u: wire (x = a, y = a, «x» = a); | DUPLICATE | bound twice
          LINK a = 0; @ UNIT u: wire (x = a, y = «1»); | TYPE | bound to a link
          LINK a = 0; @ UNIT u: «wyre» (x = a, y = a); | UNDEFINED_BLOCK | did you mean wire
          LINK a = (0, 0); AT 1 SET a = «(1, 2, 3)»; | TYPE | a has 2 values, but this has 3
          LINK a = (0, 0); UNITTYPE t OUTPUTS y; BEHAVIOR y = «1»; ENDUNITTYPE; UNIT u: t (y = a); | TYPE | y of the unit u has 2 values
          LINK a = 0; @ UNIT u: wire (x = a, y = a AFTER «UNIFORM(-1, 1)»); | VALUE | cannot be negative
          UNITTYPE t FAULT f OCCURS PASCAL(«2», 1); ENDUNITTYPE; UNIT u: t; | VALUE | within 0..1
          UNITTYPE t FAULT f OCCURS «1E-3»; ENDUNITTYPE; UNIT u: t; | TYPE | EXPONENTIAL(1E-3) for a rate
          LINK a = 0; UNITTYPE t MEMORY m = 0; BEHAVIOR m = «a»; ENDUNITTYPE; UNIT u: t; | TYPE | outside the unit
          UNITTYPE t FAULT f; ENDUNITTYPE; UNIT u: t; AT 1 SET u.f = «2»; | VALUE | COPIES
          «LINK» a = 0; $ | MISPLACED | cannot share
          UNITTYPE t MEMORY m = 1; FAULT f OCCURS CONSTANT(1) LASTS «m - 2»; BEHAVIOR m = 0; ENDUNITTYPE; UNIT u: t; | VALUE | the delay -2 is negative, in the unit u at time 1
          LINK a = 0; UNITTYPE t INPUTS x; OUTPUTS y; BEHAVIOR y = 1 - x; ENDUNITTYPE; UNIT «u»: t (x = a, y = a); | VALUE | passing through u
          SPACE = (A: 0..1); START = (0); «TRANTO A = 1 - A AFTER 0;» | VALUE | time stands still
          """)
  void reportsOneMistakeAtItsPlace(String marked, Code code, String message) {
    String text = marked.replace("@", WIRE);
    Models.assertOnly(Simulated.run(text, 10, 5).diagnostics(), text, code, message);
  }

  @Test
  void theNewWordsStayUsableAsNames() {
    assertThat(
            Models.solve(
                    "TIME = 1; LINK = 1; AT = 2; AFTER = 3; NOW = 1; $ TRANTO N = N - LINK BY AT*NOW - -AFTER;")
                .diagnostics())
        .isEmpty();
  }

  @Test
  void solvingSaysThatSimulationIsNeeded() {
    assertThat(Stream.of("LINK a = 0; DEATHIF a = 1;", "$ TRANTO N-- AFTER 1;"))
        .allMatch(it -> Models.solve(it).has(Code.NEEDS_SIMULATION));
  }
}
