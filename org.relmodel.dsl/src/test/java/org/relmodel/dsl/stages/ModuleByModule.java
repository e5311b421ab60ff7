package org.relmodel.dsl.stages;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A second reading of stages, which follows each module in its place and shares no code with ours.
 */
final class ModuleByModule {
  private static final int EXHAUSTION = 0;
  private static final int SINGLE_FAULT = 1;
  private static final int CRITICAL_PAIR = 2;

  private enum Phase {
    ACTIVE,
    BENIGN,
    ACTIVE_ERROR,
    BENIGN_ERROR
  }

  private record Held(Design.Category category, Phase phase) {}

  private record Arc(int from, int to, double rate) {}

  private static final Held SOUND = new Held(null, null);

  private final Design design;

  /** The first three are the kinds of failure. */
  private final List<List<List<Held>>> states = new ArrayList<>(Collections.nCopies(3, List.of()));

  private final Map<List<List<Held>>, Integer> numbers = new HashMap<>();
  private final List<Arc> arcs = new ArrayList<>();
  private int source;

  ModuleByModule(Design design) {
    this.design = design;
    enter(design.units().stream().map(it -> Collections.nCopies(it.modules(), SOUND)).toList());
    for (source = 3; source < states.size(); source++) {
      for (int unit = 0; unit < design.units().size(); unit++) {
        for (int slot = 0; slot < states.get(source).get(unit).size(); slot++) {
          leave(new Design.Place(unit, slot));
        }
      }
    }
  }

  /** Exhaustion, single fault and critical pair, by the Taylor series over short steps. */
  double[] kindsAt(double time) {
    double[] exits = new double[states.size()];
    arcs.forEach(arc -> exits[arc.from] += arc.rate);
    int steps = 1 + (int) (time * Arrays.stream(exits).max().orElseThrow());
    double[] vector = new double[states.size()];
    vector[3] = 1;
    for (int step = 0; step < steps; step++) {
      double[] term = vector.clone();
      for (int order = 1; order <= 22; order++) {
        double[] next = new double[term.length];
        for (Arc arc : arcs) {
          double flow = term[arc.from] * arc.rate * time / steps / order;
          next[arc.to] += flow;
          next[arc.from] -= flow;
        }
        Arrays.setAll(vector, at -> vector[at] + next[at]);
        term = next;
      }
    }
    return Arrays.copyOf(vector, 3);
  }

  private void leave(Design.Place place) {
    Held held = at(states.get(source), place);
    if (held.equals(SOUND)) {
      for (Design.Category it : design.units().get(place.unit()).categories()) {
        add(
            it.rate(),
            it.type() == null ? removing(place) : setting(place, new Held(it, Phase.ACTIVE)));
      }
      return;
    }
    Design.Type type = held.category.type();
    Function<Phase, IntSupplier> to =
        phase ->
            setting(
                place,
                phase == Phase.BENIGN && type.isTransient()
                    ? SOUND
                    : new Held(held.category, phase));
    if (held.phase == Phase.BENIGN) {
      add(type.toActive(), to.apply(Phase.ACTIVE));
    } else if (held.phase == Phase.ACTIVE) {
      boolean isExposed =
          partners(states.get(source), place).anyMatch(it -> it.phase == Phase.BENIGN);
      add(type.toBenign(), to.apply(Phase.BENIGN));
      add(type.detect() * type.removeActive(), removing(place));
      add(
          type.detect() * (1 - type.removeActive()),
          isExposed ? () -> CRITICAL_PAIR : () -> source);
      add(type.error(), isExposed ? () -> CRITICAL_PAIR : to.apply(Phase.ACTIVE_ERROR));
    } else {
      boolean isActive = held.phase == Phase.ACTIVE_ERROR;
      double removal = isActive ? type.removeActive() : type.removeBenign();
      add(
          isActive ? type.toBenign() : type.toActive(),
          to.apply(isActive ? Phase.BENIGN_ERROR : Phase.ACTIVE_ERROR));
      add(type.propagate() * (1 - type.coverage()), () -> SINGLE_FAULT);
      add(type.propagate() * type.coverage() * removal, removing(place));
      add(
          type.propagate() * type.coverage() * (1 - removal),
          to.apply(isActive ? Phase.ACTIVE : Phase.BENIGN));
    }
  }

  private void add(double rate, IntSupplier target) {
    if (rate > 0) {
      arcs.add(new Arc(source, target.getAsInt(), rate));
    }
  }

  private IntSupplier setting(Design.Place place, Held held) {
    return changing(place, modules -> modules.set(place.slot(), held));
  }

  private IntSupplier removing(Design.Place place) {
    return changing(
        place,
        modules -> {
          modules.set(place.slot(), modules.get(modules.size() - 1));
          modules.remove(modules.size() - 1);
        });
  }

  private IntSupplier changing(Design.Place place, Consumer<List<Held>> change) {
    return () -> {
      List<List<Held>> next = new ArrayList<>(states.get(source));
      next.set(place.unit(), new ArrayList<>(next.get(place.unit())));
      change.accept(next.get(place.unit()));
      return enter(next);
    };
  }

  private int enter(List<List<Held>> state) {
    if (IntStream.range(0, state.size()).filter(unit -> hasFailed(state.get(unit), unit)).count()
        >= design.fatal()) {
      return EXHAUSTION;
    }
    boolean isPair =
        design.criticals().stream()
            .flatMap(List::stream)
            .anyMatch(
                place ->
                    partners(state, place)
                        .anyMatch(other -> isHarmful(other) && isHarmful(at(state, place))));
    return isPair
        ? CRITICAL_PAIR
        : numbers.computeIfAbsent(
            state,
            unused -> {
              states.add(state);
              return states.size() - 1;
            });
  }

  private static boolean isHarmful(Held held) {
    return !held.equals(SOUND) && held.phase != Phase.BENIGN;
  }

  private boolean hasFailed(List<Held> modules, int unit) {
    return modules.stream()
            .filter(it -> it.equals(SOUND) || it.category.type().isTransient())
            .count()
        < design.units().get(unit).need();
  }

  private Stream<Held> partners(List<List<Held>> state, Design.Place place) {
    return design.criticals().stream()
        .filter(critical -> critical.contains(place) && isLive(state, place))
        .flatMap(List::stream)
        .filter(other -> !other.equals(place) && isLive(state, other))
        .map(other -> at(state, other));
  }

  private boolean isLive(List<List<Held>> state, Design.Place place) {
    Design.Unit unit = design.units().get(place.unit());
    int survivors = state.get(place.unit()).size();
    int inUse = unit.inUse().stream().filter(it -> it <= survivors).findFirst().orElse(survivors);
    return place.slot() < inUse && unit.modules() - survivors >= unit.pairsAfter();
  }

  private static Held at(List<List<Held>> state, Design.Place place) {
    return state.get(place.unit()).get(place.slot());
  }
}
