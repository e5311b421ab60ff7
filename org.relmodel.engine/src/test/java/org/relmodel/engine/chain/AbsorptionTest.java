package org.relmodel.engine.chain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.relmodel.engine.Checks.assertCancels;
import static org.relmodel.engine.Checks.assertClose;
import static org.relmodel.engine.Rules.NOWHERE;
import static org.relmodel.engine.Rules.is;
import static org.relmodel.engine.Rules.weibull;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.relmodel.engine.Arcs;
import org.relmodel.engine.Rules;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.Runs;
import org.relmodel.engine.explore.StateGraph;
import org.relmodel.engine.expr.Rational;
import org.relmodel.engine.graph.Graph;
import org.relmodel.engine.graph.ListedGraph;
import org.relmodel.engine.graph.TransitionList;
import org.relmodel.engine.graph.TransitionTiming;
import org.relmodel.engine.model.Cause;

class AbsorptionTest {
  private static Absorption absorbed(Graph graph, RunContext context) {
    return LabelledChain.of(graph).absorb(context);
  }

  /** Warshall's transitive closure of the transitions among the states of a chain. */
  private static boolean[][] reaches(Chain chain) {
    boolean[][] reaches = new boolean[chain.size][chain.width()];
    for (int from = 0; from < chain.size; from++) {
      for (int at = chain.rowStart[from]; at < chain.rowStart[from + 1]; at++) {
        reaches[from][chain.target[at]] = true;
      }
    }
    for (int via = 0; via < chain.size; via++) {
      for (boolean[] row : reaches) {
        for (int to = 0; row[via] && to < row.length; to++) {
          row[to] |= reaches[via][to];
        }
      }
    }
    return reaches;
  }

  @Test
  void keepsOnlyTheStatesAndTransitionsThatBearOnFailure() {
    // State 2 can never fail, and only a rate of 0 leads to state 3.
    StateGraph graph =
        new Arcs(4, 1)
            .add(0, 0, 9)
            .add(0, 1, 2)
            .add(0, 1, 3)
            .add(0, 2, 5)
            .add(0, 3, 0)
            .add(1, 4, 7)
            .add(2, 2, 1)
            .add(3, 4, 1)
            .graph();
    Absorption absorption = absorbed(graph, RunContext.standard());

    Chain chain = absorption.chain();

    assertThat(IntStream.range(0, chain.size).mapToObj(at -> graph.describe(absorption.origin(at))))
        .containsExactly("S=0", "S=1");
    assertThat(chain.exitRate(0).doubleValue()).isEqualTo(10);
    assertThat(chain.exitRate(1).doubleValue()).isEqualTo(7);
    assertThat(chain.initial[0]).isEqualTo(1);
    assertThat(chain.isHomogeneous()).isTrue();
    assertThat(
            IntStream.range(0, graph.causes().size())
                .filter(chain::canReach)
                .mapToObj(at -> graph.causes().get(at).kind()))
        .containsExactly(Cause.Kind.OTHER);
  }

  @Test
  void ordersStatesTopologicallyByStronglyConnectedComponent() {
    Random random = new Random(4);
    for (int trial = 0; trial < 100; trial++) {
      Chain chain =
          absorbed(Arcs.random(random, random.nextInt(2, 12), -1, 1).graph(), RunContext.standard())
              .chain();
      boolean[][] reaches = reaches(chain);
      int[] component = IntStream.range(0, chain.size).toArray();
      chain.components.forEach(
          cycle -> Arrays.fill(component, cycle.start(), cycle.end(), cycle.start()));

      for (int later = 0; later < chain.size; later++) {
        for (int earlier = 0; earlier < later; earlier++) {
          boolean isShared = component[earlier] == component[later];
          assertThat(reaches[later][earlier]).isEqualTo(isShared);
          assertThat(reaches[earlier][later] || !isShared).isTrue();
        }
      }
    }
  }

  @Test
  void onlyTheChosenSetsAbsorbAndTheOtherStatesEarnTheirReward() {
    StateGraph graph = new Arcs(3, 1).add(0, 1, 2).add(1, 2, 3).add(2, 3, 5).graph();
    StateSets chosen = StateSets.single(state -> graph.describe(state).equals("S=2"));
    Absorption absorption =
        LabelledChain.of(graph)
            .withReward(state -> 10.0 + state)
            .absorb(chosen, RunContext.standard());
    assertThat(absorption.chain().size).isEqualTo(2);
    assertThat(List.of(absorption.reward(0), absorption.reward(1))).containsExactly(10.0, 11.0);
  }

  @Test
  void aLongCycleNeedsNoDeepStack() {
    int length = 50_000;
    TransitionList ring = new TransitionList();
    int rate = ring.addTiming(TransitionTiming.exponential(Rational.ONE, false));
    IntStream.range(0, length)
        .forEach(state -> ring.add(state, (state + 1) % length, rate, NOWHERE));
    ring.add(0, length, rate, NOWHERE);
    Graph graph = new ListedGraph(ring, Map.of(0, Rational.ONE), Set.of());

    assertThat(absorbed(graph, RunContext.standard()).chain().components)
        .containsExactly(new Chain.Component(0, length));
    assertCancels(context -> absorbed(graph, context).chain());
  }

  @Test
  void aTickMovesEachTransitionsRateOverTheClock() {
    Chain chain =
        absorbed(new Arcs(2, 1).add(0, 1, 1).add(1, 2, 4).graph(), RunContext.standard()).chain();
    JumpMatrix jumps = new JumpMatrix(chain);
    double[] after = new double[chain.width()];

    jumps.addStep(chain.initial, after, after);

    assertThat(jumps.clock()).isGreaterThan(4).isLessThan(4.1);
    assertClose(after[0], 1 - 1 / jumps.clock(), 1e-15);
    assertClose(after[1], 1 / jumps.clock(), 1e-15);
    assertClose(Arrays.stream(after).sum(), 1, 1e-15);
  }

  @Test
  void aWeibullHazardMakesTheChainInhomogeneous() {
    Rules rules = new Rules();
    rules.death("worn", is(rules.unit("A", weibull(1, 2)), 1));

    assertThat(absorbed(Runs.graph(rules.model()), RunContext.standard()).chain().isHomogeneous())
        .isFalse();
  }
}
