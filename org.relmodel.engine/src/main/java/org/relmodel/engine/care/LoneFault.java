package org.relmodel.engine.care;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.relmodel.engine.solve.Evolution;
import org.relmodel.engine.stages.Handling;

/** The chains of one fault on its own, and of two in a critical pair. */
final class LoneFault {
  /** The classes of a chain. */
  static final int BENIGN = 0;

  static final int NON_BENIGN = 1;
  static final int REMOVED = 2;
  static final int FAILED = 3;
  static final int VANISHED = 4;
  private static final int CLASSES = 5;

  private LoneFault() {}

  static Evolution single(Handling handling) {
    Map<Handling.Target, Integer> states = new HashMap<>();
    handling.phases().forEach(phase -> states.put(phase, states.size()));
    states.put(Handling.Fate.REMOVED, ~REMOVED);
    states.put(Handling.Fate.ESCAPED, ~FAILED);
    states.put(Handling.Fate.VANISHED, ~VANISHED);
    List<Evolution.Arc> arcs =
        handling.moves().stream()
            .filter(move -> !move.to().equals(move.from()))
            .map(
                move ->
                    new Evolution.Arc(
                        requireNonNull(states.get(move.from())),
                        requireNonNull(states.get(move.to())),
                        move.rate()))
            .toList();
    int[] classes =
        handling.phases().stream().mapToInt(it -> it.isBenign() ? BENIGN : NON_BENIGN).toArray();
    return Evolution.of(arcs, classes, CLASSES);
  }

  /**
   * A second fault that arrives while an intermittent first one is benign. The states are the ages
   * of the second while it is active, both benign, and the ages of the first while it is.
   */
  static Evolution pair(Handling first, Handling second) {
    List<Evolution.Arc> arcs = new ArrayList<>();
    int bothBenign = addActive(second, 0, first, ages(second), arcs);
    int size = bothBenign;
    if (waking(second) > 0) {
      arcs.add(new Evolution.Arc(bothBenign, 0, waking(second)));
      arcs.add(new Evolution.Arc(bothBenign, bothBenign + 1, waking(first)));
      size = addActive(first, bothBenign + 1, second, bothBenign, arcs);
    }
    int[] classes = new int[size];
    Arrays.fill(classes, NON_BENIGN);
    return Evolution.of(arcs, classes, CLASSES);
  }

  /** Adds the states in which one fault is active beside a benign one, and gives their end. */
  private static int addActive(
      Handling active, int start, Handling benign, int bothBenign, List<Evolution.Arc> arcs) {
    for (int age = 0; age < ages(active); age++) {
      Handling.Phase phase = new Handling.Phase(Handling.Activity.ACTIVE, age);
      arcs.add(new Evolution.Arc(start + age, ~FAILED, waking(benign)));
      for (Handling.Move move : active.moves()) {
        if (move.from().equals(phase)) {
          int to = ~REMOVED;
          if (move.isExposing()) {
            to = ~FAILED;
          } else if (move.to() instanceof Handling.Phase next) {
            to = next.isBenign() ? bothBenign : start + next.age();
          }
          arcs.add(new Evolution.Arc(start + age, to, move.rate()));
        }
      }
    }
    return start + ages(active);
  }

  private static int ages(Handling handling) {
    return (int)
        handling.phases().stream().filter(it -> it.activity() == Handling.Activity.ACTIVE).count();
  }

  /** The rate at which a benign fault becomes active again. */
  private static double waking(Handling handling) {
    return handling.moves().stream()
        .filter(move -> move.from().isBenign())
        .mapToDouble(Handling.Move::rate)
        .sum();
  }
}
