package org.relmodel.engine.semimarkov;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.relmodel.engine.Rules.NOWHERE;
import static org.relmodel.engine.Rules.exact;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.relmodel.engine.Arcs;
import org.relmodel.engine.Checks;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.expr.Rational;
import org.relmodel.engine.graph.Graph;
import org.relmodel.engine.graph.ListedGraph;
import org.relmodel.engine.graph.TransitionList;
import org.relmodel.engine.graph.TransitionTiming;
import org.relmodel.engine.model.ModelException;
import org.relmodel.engine.numerics.Probability;
import org.relmodel.engine.solution.Method;
import org.relmodel.engine.solution.Solution;
import org.relmodel.engine.solution.SolveOptions;
import org.relmodel.engine.solve.Solvers;

/** White's bounds against the exact answers for recoveries of known shape. */
class WhiteBoundsTest {
  /** A distribution as phases: with some probability, so many in a row at one rate. */
  private record Branch(double chance, int phases, double rate) {}

  private record Exit(int to, double fraction, List<Branch> branches) {
    double moment(int order) {
      return branches.stream()
          .mapToDouble(
              it -> it.chance * it.phases * (order == 1 ? 1 : (it.phases + 1) / it.rate) / it.rate)
          .sum();
    }
  }

  private final TransitionList list = new TransitionList();

  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("seeds", 30));
  }

  private void slow(int from, int to, double rate) {
    list.add(from, to, list.addTiming(TransitionTiming.exponential(exact(rate), false)), NOWHERE);
  }

  private void fast(int from, int to, double rate) {
    list.add(from, to, list.addTiming(TransitionTiming.exponential(exact(rate), true)), NOWHERE);
  }

  private void recovery(int from, int to, double mean, double deviation, double fraction) {
    list.add(
        from,
        to,
        list.addTiming(TransitionTiming.measured(exact(mean), exact(deviation), exact(fraction))),
        NOWHERE);
  }

  private Graph graph() {
    return new ListedGraph(list, Map.of(0, Rational.ONE), Set.of());
  }

  /** The probability of being in a death state at the time 10. */
  private Probability death(int state) {
    return Checks.cause(solve(10), graph().causes(), "death state " + state);
  }

  private Solution solve(double time) {
    return Solvers.solve(
            graph(), new SolveOptions(List.of(time), 1e-6, Method.WHITE), RunContext.standard())
        .get(0);
  }

  /** The width is taken relative to the exact answer, or to 1e-10 if that is 0. */
  private static void assertHolds(Probability found, double exact, double width) {
    assertThat(found.width()).isLessThan(width * (exact > 0 ? exact : 1e-10));
    assertThat(exact).isBetween(found.lower() * (1 - 1e-11), found.upper() * (1 + 1e-11));
  }

  /** States 0 and 1 are slow, 2 and 3 recover to anywhere, and 4 is death. */
  @ParameterizedTest
  @MethodSource("seeds")
  void holdTheAnswerForErlangAndMixedDistributions(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double scale = Math.pow(10, -(seed % 5));
    double speed = Math.pow(10, seed % 6);
    List<Map<Integer, Double>> rates = new ArrayList<>();
    List<List<Exit>> exits = new ArrayList<>();
    for (int state = 0; state < 4; state++) {
      int other = (state + 1 + random.nextInt(3)) % 4;
      rates.add(
          Map.of(
              state < 2 ? state + 2 : 4,
              scale * random.nextDouble(0.1, 1),
              other == state + 2 ? 1 - state : other,
              scale * random.nextDouble()));
      exits.add(
          state < 2
              ? List.of()
              : List.of(
                  new Exit(5 - state, 0.75, distribution(random, speed)),
                  new Exit(random.nextInt(2), 0.25, distribution(random, speed))));
    }
    for (int state = 0; state < 4; state++) {
      int from = state;
      rates.get(from).forEach((to, rate) -> slow(from, to, rate));
      exits
          .get(from)
          .forEach(
              it ->
                  recovery(
                      from,
                      it.to,
                      it.moment(1),
                      Math.sqrt(it.moment(2) - it.moment(1) * it.moment(1)),
                      it.fraction));
    }

    Probability found = solve(3).unreliability();

    double exact = inPhases(rates, exits).exact(3).get(0).doubleValue();
    assertHolds(found, exact, Math.min(2, 10 / speed));
  }

  private static List<Branch> distribution(SplittableRandom random, double speed) {
    double rate = speed * random.nextDouble(1, 3);
    return random.nextBoolean()
        ? List.of(new Branch(1, random.nextInt(1, 4), rate))
        : List.of(new Branch(0.875, 1, 20 * rate), new Branch(0.125, 1, rate));
  }

  /**
   * The same system as a Markov chain, in which a recovery's exit and branch are drawn on entry.
   */
  private static Arcs inPhases(List<Map<Integer, Double>> rates, List<List<Exit>> exits) {
    List<Map<Integer, Double>> entries = new ArrayList<>(List.of(Map.of(0, 1.0), Map.of(1, 1.0)));
    int live = 2;
    for (List<Exit> own : exits.subList(2, 4)) {
      entries.add(new TreeMap<>());
      for (Exit exit : own) {
        for (Branch branch : exit.branches) {
          entries.get(entries.size() - 1).put(live, exit.fraction * branch.chance);
          live += branch.phases;
        }
      }
    }
    entries.add(Map.of(live, 1.0));
    Arcs chain = new Arcs(live, 1);
    BiConsumer<Integer, Map<Integer, Double>> leave =
        (phase, ways) ->
            ways.forEach(
                (to, rate) ->
                    entries
                        .get(to)
                        .forEach((first, chance) -> chain.add(phase, first, rate * chance)));
    leave.accept(0, rates.get(0));
    leave.accept(1, rates.get(1));
    int phase = 2;
    for (int state = 2; state < 4; state++) {
      for (Exit exit : exits.get(state)) {
        for (Branch branch : exit.branches) {
          for (int left = branch.phases; left > 1; left--, phase++) {
            leave.accept(phase, rates.get(state));
            chain.add(phase, phase + 1, branch.rate);
          }
          leave.accept(phase, rates.get(state));
          leave.accept(phase++, Map.of(exit.to, branch.rate));
        }
      }
    }
    return chain;
  }

  /**
   * A fault at rate 0.3; then a rival at rate 2, or a recovery that takes one of two fixed times.
   * The last two columns limit the widths, which grow as the recovery gets slower and more
   * variable.
   */
  @ParameterizedTest
  @CsvSource({
    "1E-3, 1E-3, 0.5, 1E-4, 2E-4",
    "0, 0.1, 0.99, 0.2, 4E-4",
    "0, 20, 0.999, 40, 0.05",
    "1E-4, 1E-2, 0.3, 4E-3, 1E-3",
    "3, 7, 0.5, 0.7, 130",
    "12, 12, 0.5, 1.02, 1"
  })
  void holdTheAnswerForFixedAndTwoPointDistributions(
      double early, double late, double chance, double beatenWidth, double recoveredWidth) {
    double mean = chance * early + (1 - chance) * late;
    slow(0, 1, 0.3);
    slow(1, 2, 2);
    recovery(1, 3, mean, (late - early) * Math.sqrt(chance * (1 - chance)), 1);
    DoubleUnaryOperator beaten =
        delay ->
            -Math.expm1(-2 * Math.min(delay, 10))
                + 2 / 1.7 * Math.exp(-3) * Math.expm1(-1.7 * Math.min(delay, 10));
    DoubleUnaryOperator recovered =
        delay -> Math.exp(-2 * delay) * -Math.expm1(-0.3 * Math.max(0, 10 - delay));

    assertHolds(
        death(2),
        chance * beaten.applyAsDouble(early) + (1 - chance) * beaten.applyAsDouble(late),
        beatenWidth);
    assertHolds(
        death(3),
        chance * recovered.applyAsDouble(early) + (1 - chance) * recovered.applyAsDouble(late),
        recoveredWidth);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 1e3, 1e6})
  void aFastLoopIsSummedHoweverOftenItGoesRound(double rounds) {
    Arcs chain =
        new Arcs(3, 2)
            .add(0, 1, 1e-4)
            .add(1, 2, 1e7 * rounds)
            .add(2, 1, 1e7 * rounds)
            .add(1, 3, 1e7)
            .add(2, 4, 3e-4);
    slow(0, 1, 1e-4);
    fast(1, 2, 1e7 * rounds);
    fast(2, 1, 1e7 * rounds);
    fast(1, 3, 1e7);
    slow(2, 4, 3e-4);

    List<BigDecimal> exact = chain.exact(10);
    Checks.assertHolds(death(3), exact.get(0), 1e-6);
    Checks.assertHolds(death(4), exact.get(1), 1e-6);
  }

  /** An exponential recovery of rate 3000 beside a FAST one of 1000 wins three times in four. */
  @Test
  void fastRatesShareAStateWithMeasuredRecoveries() {
    slow(0, 1, 1e-3);
    recovery(1, 0, 1.0 / 4000, 1.0 / 4000, 0.75);
    fast(1, 2, 1000);
    slow(1, 3, 0.5);

    List<BigDecimal> exact =
        new Arcs(2, 2).add(0, 1, 1e-3).add(1, 0, 3000).add(1, 2, 1000).add(1, 3, 0.5).exact(10);
    for (int cause = 0; cause < 2; cause++) {
      Checks.assertHolds(death(2 + cause), exact.get(cause), 2e-4);
      assertThat(death(2 + cause).value())
          .isCloseTo(exact.get(cause).doubleValue(), withinPercentage(1e-5));
    }
  }

  @Test
  void aStartInAFastStateCounts() {
    recovery(0, 1, 1e-3, 1e-3, 1);
    slow(0, 2, 1);

    Checks.assertHolds(
        death(2), new Arcs(1, 2).add(0, 1, 1000).add(0, 2, 1).exact(10).get(1), 2e-3);
  }

  @ParameterizedTest
  @CsvSource({"0.8, 0, add up to 0.8", "1, 5, nothing for FAST", "0.9, 1E6, no holding time fits"})
  void refusesRecoveriesThatFitNoHoldingTime(double fraction, double rate, String message) {
    recovery(0, 1, 1e-3, 1e-3, fraction);
    fast(0, 2, rate);

    assertThatThrownBy(() -> solve(10))
        .isInstanceOf(ModelException.class)
        .hasMessageContaining(message);
  }
}
