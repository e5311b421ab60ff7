package org.relmodel.engine.simulation.network;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.relmodel.engine.model.Span;

/** One unit during a mission: the type that it has now, and the clocks of its faults. */
final class UnitRun {
  /** A type, as code. */
  private static final class Guise {
    final Unit.Type type;
    final Runnable behavior;
    final FaultClocks[] faults;
    final BitSet wakers = new BitSet();

    Guise(Unit.Type type, Runnable behavior, FaultClocks[] faults) {
      this.type = type;
      this.behavior = behavior;
      this.faults = faults;
      type.wakers().forEach(wakers::set);
    }

    Optional<FaultClocks> faultIn(int cell) {
      return Arrays.stream(faults).filter(it -> it.fault.cell() == cell).findAny();
    }
  }

  private final MissionState board;
  private final int index;
  private final Unit unit;
  private final BehaviorCode behaviors;
  private final Guise[] guises;

  private int present;

  UnitRun(MissionState board, int index, @Nullable LinkElement[] wires) {
    this.board = board;
    this.index = index;
    unit = board.network.units().get(index);
    behaviors = new BehaviorCode(board, unit, wires);
    Map<List<Object>, FaultClocks> shared = new HashMap<>();
    guises =
        unit.types().stream()
            .map(
                type ->
                    new Guise(
                        type,
                        behaviors.of(type.behavior()),
                        type.faults().stream()
                            .map(
                                it ->
                                    shared.computeIfAbsent(
                                        List.of(
                                            it.cell(),
                                            it.occurs().length(),
                                            it.lasts().length(),
                                            it.copies()),
                                        unused -> FaultClocks.of(board, index, it)))
                            .toArray(FaultClocks[]::new)))
            .toArray(Guise[]::new);
  }

  /** The clocks that run when a mission begins. */
  Stream<FaultClocks> firstFaults() {
    return Arrays.stream(guises[0].faults);
  }

  /** Whether it has more to do then than to start those. */
  boolean needsBeginning() {
    return guises.length > 1 || unit.outputs().stream().anyMatch(Unit.Output::isOnce);
  }

  void begin() {
    present = 0;
    behaviors.beginMission();
  }

  void hear(int cell) {
    if (guises.length == 1 || guises[present].wakers.get(cell)) {
      board.wake(index);
    }
  }

  void run() {
    if (board.isTracing() && !guises[present].type.behavior().isEmpty()) {
      board.trace(unit.name() + " runs", unit.span());
    }
    behaviors.beginRun();
    guises[present].behavior.run();
  }

  void setFault(int cell, int count, Span cause) {
    guises[present].faultIn(cell).orElseThrow().force(count, cause);
  }

  /** A fault that both types have keeps its count, and with the same laws its clocks too. */
  void become(int type, Span cause) {
    if (type == present) {
      return;
    }
    Guise before = guises[present];
    Guise after = guises[type];
    present = type;
    board.trace(unit.name() + " becomes " + after.type.name(), cause);
    board.wake(index);
    for (FaultClocks old : before.faults) {
      FaultClocks heir = after.faultIn(old.fault.cell()).orElse(null);
      if (!old.equals(heir)) {
        old.stop();
        old.count(heir == null ? 0 : Math.min(old.active(), heir.fault.copies()), cause);
      }
    }
    for (FaultClocks fresh : after.faults) {
      FaultClocks forebear = before.faultIn(fresh.fault.cell()).orElse(null);
      if (!fresh.equals(forebear)) {
        fresh.count(forebear == null ? fresh.fault.initially() : fresh.active(), cause);
        fresh.start();
      }
    }
  }
}
