package org.relmodel.engine.simulation.guide;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import org.relmodel.engine.expr.Rational;
import org.relmodel.engine.graph.Graph;
import org.relmodel.engine.graph.TransitionTiming;
import org.relmodel.engine.model.Cause;
import org.relmodel.engine.model.Span;

/**
 * A surrogate chain as a {@link Graph} for the solver. Each state counts as a start state, so that
 * all are solved.
 */
final class SurrogateGraph implements Graph {
  private final Span span;
  private final BitSet dead = new BitSet();
  private final List<Integer> rowEnds = new ArrayList<>();
  private final List<Integer> targets = new ArrayList<>();
  private final List<TransitionTiming> timings = new ArrayList<>();

  SurrogateGraph(Span span) {
    this.span = span;
  }

  void addState(boolean isDead) {
    dead.set(rowEnds.size(), isDead);
    rowEnds.add(targets.size());
  }

  /** Adds a transition from the state that was added last. */
  void addTransition(int target, TransitionTiming timing) {
    targets.add(target);
    timings.add(timing);
    rowEnds.set(rowEnds.size() - 1, targets.size());
  }

  @Override
  public int stateCount() {
    return rowEnds.size();
  }

  @Override
  public int transitionCount() {
    return targets.size();
  }

  @Override
  public List<Rational> starts() {
    return Collections.nCopies(stateCount(), Rational.ZERO);
  }

  @Override
  public List<Cause> causes() {
    return List.of(new Cause("any", span));
  }

  @Override
  public int cause(int state) {
    return dead.get(state) ? 0 : ALIVE;
  }

  @Override
  public int firstTransition(int state) {
    return state == 0 ? 0 : rowEnds.get(state - 1);
  }

  @Override
  public int endOfTransitions(int state) {
    return rowEnds.get(state);
  }

  @Override
  public int target(int transition) {
    return targets.get(transition);
  }

  @Override
  public int rateIndex(int transition) {
    return transition;
  }

  @Override
  public int rateCount() {
    return timings.size();
  }

  @Override
  public TransitionTiming timing(int rateIndex) {
    return timings.get(rateIndex);
  }

  @Override
  public Span place(int transition) {
    return span;
  }

  @Override
  public String describe(int state) {
    return Integer.toString(state);
  }
}
