package org.relmodel.engine.chain;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.expr.Rational;
import org.relmodel.engine.graph.Graph;

/**
 * A graph viewed as a stochastic process, with a start distribution, labelled sets of states and
 * state rewards. Nothing is copied, and a label does not make its set absorbing: {@link #absorb}
 * does that, for the sets that one question needs.
 *
 * @param reward for each state, what is earned per unit of time spent in it
 */
public record LabelledChain(Graph graph, StateSets sets, IntToDoubleFunction reward) {
  /** The chain with a set for each cause of death, labelled by the cause's index, and no reward. */
  public static LabelledChain of(Graph graph) {
    return new LabelledChain(graph, new StateSets(graph.causes().size(), graph::cause), state -> 0);
  }

  public LabelledChain withReward(IntToDoubleFunction other) {
    return new LabelledChain(graph, sets, other);
  }

  /** The probability of each of the first states at time 0. The other states have none. */
  public List<Rational> starts() {
    return graph.starts();
  }

  /** Makes all the chain's own sets absorbing, as {@link #absorb(StateSets, RunContext)} does. */
  public Absorption absorb(RunContext context) {
    return absorb(sets, context);
  }

  /**
   * Makes the chosen sets absorbing, and merges the safe states: those that can reach none of them.
   * If the graph has merged its death states, a transition to a cause enters the set labelled with
   * that cause's index, so the chosen sets must keep those labels.
   */
  public Absorption absorb(StateSets chosen, RunContext context) {
    return new Absorption(this, chosen, false, context);
  }

  /** As {@link #absorb(StateSets, RunContext)}, but each safe state remains a state of its own. */
  public Absorption absorbKeepingSafeStates(StateSets chosen, RunContext context) {
    return new Absorption(this, chosen, true, context);
  }
}
