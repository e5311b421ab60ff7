package org.relmodel.engine.care3.stages;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.relmodel.engine.expr.Rational;
import org.relmodel.engine.model.Parameter;

/**
 * The Markov chain of one fault of a type: its phases, and the transitions among them. A detection
 * takes no time, so it is folded into the rates. A phase with a uniform delay is cut into {@link
 * AgeClasses}.
 */
public final class FaultHandling {
  /** The target of a transition. */
  public sealed interface Target {}

  /** What a latent fault is doing. */
  public enum Activity {
    ACTIVE,
    BENIGN,
    ACTIVE_ERROR,
    BENIGN_ERROR
  }

  /** An activity, and the age class of its delays. */
  public record Phase(Activity activity, int age) implements Target {
    /** Whether it is harmless to a partner for now; a benign fault with an error is not. */
    public boolean isBenign() {
      return activity == Activity.BENIGN;
    }
  }

  /** The absorbing states of a fault. */
  public enum Outcome implements Target {
    /** The fault has been removed with its module. */
    REMOVED,
    /** Its error has failed the system. */
    ESCAPED,
    /** A transient fault has disappeared. */
    VANISHED
  }

  /**
   * A transition, whose rate is the product of its factors.
   *
   * @param isExposing whether it fails the system while a critical partner holds a benign fault
   */
  public record Transition(Phase from, Target to, List<RateFactor> factors, boolean isExposing) {
    public double rate() {
      return RateFactor.product(factors).doubleValue();
    }
  }

  /** Where every fault begins. */
  public static final Phase INITIAL = new Phase(Activity.ACTIVE, 0);

  private final FaultType type;
  private final Target dormant;
  private final List<AgeClasses.Active> activeAges;
  private final List<AgeClasses.ErrorRates> errorAges;
  private final List<Phase> phases = new ArrayList<>(List.of(INITIAL));
  private final Set<Phase> seen = new HashSet<>(phases);
  private final List<Transition> transitions = new ArrayList<>();

  public FaultHandling(FaultType type, int ages) {
    this.type = type;
    dormant = type.isTransient() ? Outcome.VANISHED : new Phase(Activity.BENIGN, 0);
    activeAges = AgeClasses.active(type, ages);
    errorAges = AgeClasses.errorRates(type, ages);
    for (int next = 0; next < phases.size(); next++) {
      Phase phase = phases.get(next);
      switch (phase.activity()) {
        case ACTIVE -> leaveActive(phase);
        case BENIGN -> add(phase, INITIAL, false, RateFactor.of(type.toActive()));
        case ACTIVE_ERROR, BENIGN_ERROR -> leaveError(phase);
      }
    }
  }

  /** The reachable phases, {@link #INITIAL} first. */
  public List<Phase> phases() {
    return Collections.unmodifiableList(phases);
  }

  /**
   * The transitions with a positive rate, in the order of their source phases. One may be a
   * self-loop.
   */
  public List<Transition> transitions() {
    return Collections.unmodifiableList(transitions);
  }

  /** Statistics of the phases' total exit rates. */
  public DoubleSummaryStatistics exitRates() {
    return transitions.stream()
        .collect(Collectors.toMap(Transition::from, Transition::rate, Double::sum))
        .values()
        .stream()
        .mapToDouble(it -> it)
        .summaryStatistics();
  }

  private void leaveActive(Phase phase) {
    AgeClasses.Active rates = activeAges.get(phase.age());
    add(phase, Outcome.REMOVED, false, rates.detect(), RateFactor.of(type.removeActive()));
    add(phase, INITIAL, true, rates.detect(), RateFactor.not(type.removeActive()));
    add(phase, new Phase(Activity.ACTIVE_ERROR, 0), true, rates.error());
    add(phase, dormant, false, RateFactor.of(type.toBenign()));
    add(phase, new Phase(Activity.ACTIVE, phase.age() + 1), false, rates.ageing());
  }

  private void leaveError(Phase phase) {
    boolean isActive = phase.activity() == Activity.ACTIVE_ERROR;
    AgeClasses.ErrorRates ages = errorAges.get(phase.age());
    AgeClasses.Propagation rates = isActive ? ages.active() : ages.benign();
    RateFactor survived = RateFactor.of(type.coverage());
    Parameter removal = isActive ? type.removeActive() : type.removeBenign();
    add(phase, Outcome.ESCAPED, false, rates.propagate(), RateFactor.not(type.coverage()));
    add(phase, Outcome.REMOVED, false, rates.propagate(), survived, RateFactor.of(removal));
    add(
        phase,
        isActive ? INITIAL : dormant,
        false,
        rates.propagate(),
        survived,
        RateFactor.not(removal));
    add(
        phase,
        new Phase(isActive ? Activity.BENIGN_ERROR : Activity.ACTIVE_ERROR, phase.age()),
        false,
        RateFactor.of(isActive ? type.toBenign() : type.toActive()));
    add(phase, new Phase(phase.activity(), phase.age() + 1), false, rates.ageing());
  }

  /** A probability of 1 is left out of the product. */
  private void add(
      Phase from, Target to, boolean isExposing, RateFactor rate, RateFactor... chances) {
    List<RateFactor> factors =
        Stream.concat(
                Stream.of(rate),
                Arrays.stream(chances).filter(it -> !it.value().equals(Rational.ONE)))
            .toList();
    if (RateFactor.product(factors).signum() > 0) {
      transitions.add(new Transition(from, to, factors, isExposing));
      if (to instanceof Phase phase && seen.add(phase)) {
        phases.add(phase);
      }
    }
  }
}
