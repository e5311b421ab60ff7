package org.relmodel.engine.care3.decomposition;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.relmodel.engine.care3.stages.FaultHandling;
import org.relmodel.engine.transients.ClassProbabilities;

/** Builds the Markov chains of a single fault, and of two faults in a critical pair. */
final class FaultChains {
  /** The classes into which the states of a chain are grouped. */
  static final int BENIGN = 0;

  static final int NON_BENIGN = 1;
  static final int REMOVED = 2;
  static final int FAILED = 3;
  static final int VANISHED = 4;
  private static final int CLASSES = 5;

  private FaultChains() {}

  static ClassProbabilities single(FaultHandling handling) {
    Map<FaultHandling.Target, Integer> states = new HashMap<>();
    handling.phases().forEach(phase -> states.put(phase, states.size()));
    states.put(FaultHandling.Outcome.REMOVED, ~REMOVED);
    states.put(FaultHandling.Outcome.ESCAPED, ~FAILED);
    states.put(FaultHandling.Outcome.VANISHED, ~VANISHED);
    List<ClassProbabilities.Arc> arcs =
        handling.transitions().stream()
            .filter(move -> !move.to().equals(move.from()))
            .map(
                move ->
                    new ClassProbabilities.Arc(
                        requireNonNull(states.get(move.from())),
                        requireNonNull(states.get(move.to())),
                        move.rate()))
            .toList();
    int[] classes =
        handling.phases().stream().mapToInt(it -> it.isBenign() ? BENIGN : NON_BENIGN).toArray();
    return ClassProbabilities.of(arcs, classes, CLASSES);
  }

  /**
   * The chain of a second fault that arrives while an intermittent first one is benign. Its states
   * are, in order: the age classes of the second fault while it is active, both faults benign, and
   * the age classes of the first while it is active.
   */
  static ClassProbabilities pair(FaultHandling first, FaultHandling second) {
    List<ClassProbabilities.Arc> arcs = new ArrayList<>();
    int bothBenign = addActive(second, 0, first, ages(second), arcs);
    int size = bothBenign;
    if (reactivationRate(second) > 0) {
      arcs.add(new ClassProbabilities.Arc(bothBenign, 0, reactivationRate(second)));
      arcs.add(new ClassProbabilities.Arc(bothBenign, bothBenign + 1, reactivationRate(first)));
      size = addActive(first, bothBenign + 1, second, bothBenign, arcs);
    }
    int[] classes = new int[size];
    Arrays.fill(classes, NON_BENIGN);
    return ClassProbabilities.of(arcs, classes, CLASSES);
  }

  /**
   * Adds the states in which one fault is active and the other benign, and returns the next free
   * index.
   */
  private static int addActive(
      FaultHandling active,
      int start,
      FaultHandling benign,
      int bothBenign,
      List<ClassProbabilities.Arc> arcs) {
    for (int age = 0; age < ages(active); age++) {
      FaultHandling.Phase phase = new FaultHandling.Phase(FaultHandling.Activity.ACTIVE, age);
      arcs.add(new ClassProbabilities.Arc(start + age, ~FAILED, reactivationRate(benign)));
      for (FaultHandling.Transition move : active.transitions()) {
        if (move.from().equals(phase)) {
          int to = ~REMOVED;
          if (move.isExposing()) {
            to = ~FAILED;
          } else if (move.to() instanceof FaultHandling.Phase next) {
            to = next.isBenign() ? bothBenign : start + next.age();
          }
          arcs.add(new ClassProbabilities.Arc(start + age, to, move.rate()));
        }
      }
    }
    return start + ages(active);
  }

  private static int ages(FaultHandling handling) {
    return (int)
        handling.phases().stream()
            .filter(it -> it.activity() == FaultHandling.Activity.ACTIVE)
            .count();
  }

  /** The rate at which a benign fault becomes active again. */
  private static double reactivationRate(FaultHandling handling) {
    return handling.transitions().stream()
        .filter(move -> move.from().isBenign())
        .mapToDouble(FaultHandling.Transition::rate)
        .sum();
  }
}
