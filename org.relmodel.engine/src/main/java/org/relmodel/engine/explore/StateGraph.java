package org.relmodel.engine.explore;

import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.numbers.core.DD;
import org.relmodel.engine.model.ModelException;
import org.relmodel.engine.model.RuleModel;
import org.relmodel.engine.model.Timing;

/**
 * The reachable states of a model and every firing of its rules: parallel, zero-rate and self
 * transitions too. States are numbered from 0, the start states first. Immutable.
 */
public final class StateGraph {
  /** The cause of a state that is not a death state. */
  public static final int ALIVE = -1;

  private final RuleModel model;
  private final Structure structure;
  private final RateTable rates;

  StateGraph(RuleModel model, Structure structure, RateTable rates) {
    this.model = model;
    this.structure = structure;
    this.rates = rates;
  }

  public RuleModel model() {
    return model;
  }

  /**
   * The graph of another model of the same {@link Shape}, without exploring again.
   *
   * @throws ModelException if one of its rates has no usable value
   */
  public StateGraph withRatesOf(RuleModel other) {
    if (other.equals(model)) {
      return this;
    }
    if (!new Shape(other).equals(new Shape(model))) {
      throw new IllegalArgumentException("the models differ in more than their rates");
    }
    return new StateGraph(other, structure, rates.under(other));
  }

  public int stateCount() {
    return structure.states.size();
  }

  public int deathStateCount() {
    return (int) IntStream.range(0, stateCount()).filter(this::isDead).count();
  }

  public int transitionCount() {
    return structure.targets.size();
  }

  /** The value of each slot in a state. */
  public long[] state(int number) {
    return structure.state(number);
  }

  /** The index of a state's cause of death, or {@link #ALIVE}. */
  public int cause(int state) {
    return structure.causes.get(state);
  }

  public boolean isDead(int state) {
    return cause(state) != ALIVE;
  }

  public int firstTransition(int state) {
    return structure.rowStarts.get(state);
  }

  /** One past the last transition of a state. */
  public int endOfTransitions(int state) {
    return structure.rowStarts.get(state + 1);
  }

  /** Where a transition leads: a state or, where deaths are merged, {@code ~cause}. */
  public int target(int transition) {
    return structure.targets.get(transition);
  }

  /** The index of the rule that made a transition. */
  public int rule(int transition) {
    return ruleOfRate(rateIndex(transition));
  }

  /** The index of the rule that one of the distinct rates belongs to. */
  public int ruleOfRate(int rateIndex) {
    return rates.rule(rateIndex);
  }

  /** Which of the graph's few distinct rates a transition has. */
  public int rateIndex(int transition) {
    return structure.rateIndices.get(transition);
  }

  public int rateCount() {
    return rates.size();
  }

  /** One of the distinct rates; NaN if its rule's timing has none. */
  public DD rate(int rateIndex) {
    return rates.rate(rateIndex);
  }

  /** The power of time in the cumulative hazard of one of the distinct rates. */
  public double shape(int rateIndex) {
    return model.rules().get(ruleOfRate(rateIndex)).timing() instanceof Timing.Weibull weibull
        ? weibull.shape().doubleValue()
        : 1;
  }

  /** By rule index, the firings that made no transition since they led out of range. */
  public Map<Integer, Occurrences> dropped() {
    return Collections.unmodifiableMap(structure.dropped);
  }

  /** The states that are death states only because nothing leads out of them. */
  public Optional<Occurrences> deadEnds() {
    return IntStream.range(0, stateCount())
        .filter(state -> cause(state) == model.deadEndCause())
        .mapToObj(state -> new Occurrences(1, state))
        .reduce(Occurrences::plus);
  }
}
