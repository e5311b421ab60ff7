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
  /** A unit type with its compiled behaviour and its fault clocks. */
  private static final class CompiledType {
    final Unit.Type type;
    final Runnable behavior;
    final FaultClocks[] faults;
    final BitSet wakers = new BitSet();

    CompiledType(Unit.Type type, Runnable behavior, FaultClocks[] faults) {
      this.type = type;
      this.behavior = behavior;
      this.faults = faults;
      type.triggerCells().forEach(wakers::set);
    }

    Optional<FaultClocks> faultIn(int cell) {
      return Arrays.stream(faults).filter(it -> it.fault.cell() == cell).findAny();
    }
  }

  private final MissionState state;
  private final int index;
  private final Unit unit;
  private final BehaviorCode behaviors;
  private final CompiledType[] types;

  private int currentType;

  UnitRun(MissionState state, int index, @Nullable LinkElement[] linkElements) {
    this.state = state;
    this.index = index;
    unit = state.network.units().get(index);
    behaviors = new BehaviorCode(state, unit, linkElements);
    Map<List<Object>, FaultClocks> shared = new HashMap<>();
    types =
        unit.types().stream()
            .map(
                type ->
                    new CompiledType(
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
                                        unused -> FaultClocks.of(state, index, it)))
                            .toArray(FaultClocks[]::new)))
            .toArray(CompiledType[]::new);
  }

  /** The clocks that run when a mission begins. */
  Stream<FaultClocks> initialFaults() {
    return Arrays.stream(types[0].faults);
  }

  /**
   * Whether {@link #begin} must be called at the start of each mission, besides starting the fault
   * clocks.
   */
  boolean needsInitialization() {
    return types.length > 1 || unit.outputs().stream().anyMatch(Unit.Output::isOnce);
  }

  void begin() {
    currentType = 0;
    behaviors.beginMission();
  }

  void inputChanged(int cell) {
    if (types.length == 1 || types[currentType].wakers.get(cell)) {
      state.markReady(index);
    }
  }

  void run() {
    if (state.isTracing() && !types[currentType].type.behavior().isEmpty()) {
      state.trace(unit.name() + " runs", unit.span());
    }
    behaviors.beginRun();
    types[currentType].behavior.run();
  }

  void setFault(int cell, int count, Span cause) {
    types[currentType].faultIn(cell).orElseThrow().force(count, cause);
  }

  /**
   * A fault that both types have keeps its count, and with the same distributions its clocks too.
   */
  void changeType(int type, Span cause) {
    if (type == currentType) {
      return;
    }
    CompiledType before = types[currentType];
    CompiledType after = types[type];
    currentType = type;
    state.trace(unit.name() + " becomes " + after.type.name(), cause);
    state.markReady(index);
    for (FaultClocks old : before.faults) {
      FaultClocks successor = after.faultIn(old.fault.cell()).orElse(null);
      if (!old.equals(successor)) {
        old.stop();
        old.count(successor == null ? 0 : Math.min(old.active(), successor.fault.copies()), cause);
      }
    }
    for (FaultClocks fresh : after.faults) {
      FaultClocks predecessor = before.faultIn(fresh.fault.cell()).orElse(null);
      if (!fresh.equals(predecessor)) {
        fresh.count(predecessor == null ? fresh.fault.initially() : fresh.active(), cause);
        fresh.start();
      }
    }
  }
}
