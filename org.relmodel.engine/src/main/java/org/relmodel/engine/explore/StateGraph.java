package org.relmodel.engine.explore;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.relmodel.engine.expr.Rational;
import org.relmodel.engine.graph.Graph;
import org.relmodel.engine.graph.TransitionTiming;
import org.relmodel.engine.model.Cause;
import org.relmodel.engine.model.ModelException;
import org.relmodel.engine.model.RuleModel;
import org.relmodel.engine.model.Span;
import org.relmodel.engine.model.StartState;
import org.relmodel.engine.reduction.symmetry.Symmetry;

/**
 * The reachable states of a model and every firing of its rules: parallel, zero-rate and self
 * transitions too. States are numbered from 0, the start states first. Immutable.
 */
public final class StateGraph implements Graph {
  private final RuleModel model;
  private final GraphStorage storage;
  private final RateTable rates;
  private final Optional<ModelException> toleratedError;

  /**
   * Throws {@link ModelException} if a state that is reachable through positive rates has an error.
   */
  StateGraph(RuleModel model, GraphStorage storage, RateTable rates) {
    this.model = model;
    this.storage = storage;
    this.rates = rates;
    storage.errors.throwIfReached(this);
    toleratedError = storage.errors.first();
  }

  public RuleModel model() {
    return model;
  }

  /**
   * The members that were taken as interchangeable: each state represents all their permutations.
   */
  public Symmetry symmetry() {
    return storage.symmetry;
  }

  /**
   * Whether it leaves unlikely states out. Its model is then the result of {@link
   * RuleModel#cutOff}.
   */
  public boolean isCutOff() {
    return storage.isCutOff;
  }

  /** Whether a state is the one that represents all the states that are left out. */
  public boolean isLeftOut(int state) {
    return isCutOff() && isDead(state) && causes().get(cause(state)).equals(model.leftOutCause());
  }

  /** Whether it has fewer states than the model's full graph, through symmetry or pruning. */
  public boolean isReduced() {
    return isCutOff() || !symmetry().isNone();
  }

  /**
   * The first error in the model that is harmless only because some rate is 0. If there is one, the
   * graph is valid only for these rates.
   */
  public Optional<ModelException> toleratedError() {
    return toleratedError;
  }

  /** Whether another model has the same states and transitions. */
  public boolean fits(RuleModel other) {
    return toleratedError.isEmpty()
        && new GraphShape(isCutOff() ? other.cutOff() : other).equals(new GraphShape(model))
        && symmetry().holdsIn(other);
  }

  /**
   * The graph of another model that it {@link #fits}, without exploring again.
   *
   * @throws ModelException if one of its rates has no usable value
   */
  public StateGraph withRatesOf(RuleModel other) {
    RuleModel comparable = isCutOff() ? other.cutOff() : other;
    if (comparable.equals(model)) {
      return this;
    }
    if (!fits(other)) {
      throw new IllegalArgumentException("the models differ in more than their rates");
    }
    return new StateGraph(comparable, storage, rates.withRatesOf(comparable));
  }

  @Override
  public int stateCount() {
    return storage.states.size();
  }

  @Override
  public int transitionCount() {
    return storage.targets.size();
  }

  @Override
  public List<Rational> starts() {
    return model.starts().stream().map(StartState::probability).toList();
  }

  @Override
  public List<Cause> causes() {
    return model.causes();
  }

  /** The value of each slot in a state. */
  public long[] state(int number) {
    return storage.state(number);
  }

  @Override
  public String describe(int state) {
    return model.describe(state(state));
  }

  @Override
  public int cause(int state) {
    return storage.causes.get(state);
  }

  @Override
  public int firstTransition(int state) {
    return storage.rowStarts.get(state);
  }

  @Override
  public int endOfTransitions(int state) {
    return storage.rowStarts.get(state + 1);
  }

  @Override
  public int target(int transition) {
    return storage.targets.get(transition);
  }

  /** The index of the rule that made a transition. */
  public int rule(int transition) {
    return ruleOfRate(rateIndex(transition));
  }

  @Override
  public Span place(int transition) {
    return model.rules().get(rule(transition)).span();
  }

  /** The index of the rule that one of the distinct rates belongs to. */
  public int ruleOfRate(int rateIndex) {
    return rates.rule(rateIndex);
  }

  @Override
  public int rateIndex(int transition) {
    return storage.rateIndices.get(transition);
  }

  @Override
  public int rateCount() {
    return rates.size();
  }

  @Override
  public TransitionTiming timing(int rateIndex) {
    return rates.timing(rateIndex);
  }

  /** By rule index, the firings that made no transition since they led out of range. */
  public Map<Integer, Occurrences> dropped() {
    return Collections.unmodifiableMap(storage.dropped);
  }

  /** The states that are death states only because nothing leads out of them. */
  public Optional<Occurrences> deadEnds() {
    int deadEnd = model.deadEndCause();
    return IntStream.range(0, stateCount())
        .filter(state -> cause(state) == deadEnd)
        .mapToObj(state -> new Occurrences(1, state))
        .reduce(Occurrences::plus);
  }
}
