package org.relmodel.dsl.compile;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.relmodel.dsl.ast.Comparison;
import org.relmodel.dsl.ast.DualBlock;
import org.relmodel.dsl.ast.Expression;
import org.relmodel.dsl.ast.Group;
import org.relmodel.dsl.ast.Range;
import org.relmodel.dsl.ast.Space;
import org.relmodel.dsl.ast.Start;
import org.relmodel.dsl.ast.StateVariable;
import org.relmodel.dsl.ast.Subsystem;
import org.relmodel.dsl.source.Code;
import org.relmodel.dsl.source.Prose;
import org.relmodel.engine.expr.Expr;
import org.relmodel.engine.expr.Interval;
import org.relmodel.engine.expr.Rational;
import org.relmodel.engine.model.Slot;
import org.relmodel.engine.model.StartState;
import org.relmodel.engine.stages.StageSystem;

/** Compiles SPACE and START. */
final class StateSpace {
  private static final Interval DEFAULT_RANGE = new Interval(-32768, 32767);
  private static final int MAX_SLOTS = 100_000;

  private final Environment environment;
  private final ExpressionCompiler compiler;
  private final List<Slot> slots = new ArrayList<>();
  private int flags;
  private boolean isSizeKnown;

  /** The slots whose range waits for an INPUT, or is wrong. */
  private final BitSet unranged = new BitSet();

  StateSpace(Environment environment) {
    this.environment = environment;
    compiler = new ExpressionCompiler(environment);
  }

  List<Slot> slots() {
    return slots;
  }

  /** How many slots come before those of SPACE. */
  int flags() {
    return flags;
  }

  /** Adds the slots that tell how a stage or group stands. All come before SPACE. */
  void declare(Subsystem block) {
    environment.defineVariable(
        block.getHead(), addFlag(StageSystem.flag(block.getHead().getName())));
    if (block instanceof DualBlock) {
      environment.degraded.put(block, addFlag(StageSystem.degradedFlag(block.getHead().getName())));
    }
  }

  private Value addFlag(Slot flag) {
    slots.add(flag);
    return new Value.Scalar(Type.CONDITION, StageSystem.isSet(flags++), 3, 2);
  }

  void declare(Space space) {
    isSizeKnown = true;
    for (StateVariable variable : space.getVariables()) {
      environment.checkUnique(variable);
      Range values = variable.getValues();
      Optional<Interval> range = values == null ? Optional.of(DEFAULT_RANGE) : range(values);
      environment.defineVariable(
          variable,
          variable.getIndices() == null
              ? Value.number(addSlot(variable.getName(), range))
              : array(variable, range));
    }
  }

  private Value array(StateVariable variable, Optional<Interval> range) {
    Interval indices = range(variable.getIndices()).orElse(null);
    if (indices != null && indices.high() - (MAX_SLOTS - slots.size()) >= indices.low()) {
      environment.findings.reject(
          Code.TOO_LARGE,
          variable.getIndices(),
          "a state can hold at most " + Prose.count(MAX_SLOTS, "value"));
      indices = null;
    }
    if (indices == null) {
      isSizeKnown = false;
      return new Value.Unknown(Type.ARRAY);
    }
    return new Value.Array(
        indices.low(),
        LongStream.rangeClosed(indices.low(), indices.high())
            .mapToObj(index -> addSlot(variable.getName() + "[" + index + "]", range))
            .toList());
  }

  private Expr addSlot(String name, Optional<Interval> range) {
    unranged.set(slots.size(), range.isEmpty());
    slots.add(new Slot(name, range.orElse(Slot.WIDEST)));
    return new Expr.Variable(slots.size() - 1, range.orElse(Slot.WIDEST));
  }

  private Optional<Interval> range(Range range) {
    OptionalLong low = compiler.whole(range.getLow(), "the end of a range");
    OptionalLong high = compiler.whole(range.getHigh(), "the end of a range");
    if (low.isEmpty() || high.isEmpty()) {
      return Optional.empty();
    }
    long from = low.getAsLong();
    long to = high.getAsLong();
    if (!Slot.WIDEST.contains(from) || !Slot.WIDEST.contains(to)) {
      compiler.badValue(range, "a range must lie within -2**62..2**62");
    } else if (from > to) {
      compiler.badValue(range, "the range %s..%s is empty".formatted(from, to));
    } else {
      return Optional.of(new Interval(from, to));
    }
    return Optional.empty();
  }

  /** A list with one value for each slot, if that is known and so. */
  Optional<List<Item>> vector(
      Group list, String what, ExpressionCompiler context, Function<Expression, Value> valueOf) {
    if (list.getItems().get(0) instanceof Comparison first && first.getOperator().equals("=")) {
      String advice =
          list.eContainer() instanceof Start
              ? "START lists only the values, in the order of SPACE"
              : "assignments after TRANTO take no brackets";
      environment.findings.reject(Code.TYPE, list, advice);
      return Optional.empty();
    }
    Optional<List<Item>> items = Item.expand(list, context, valueOf).filter(unused -> isSizeKnown);
    if (items.isPresent() && items.get().size() != slots.size() - flags) {
      context.badValue(
          list,
          "%s has %s, but a state in SPACE has %s"
              .formatted(what, Prose.count(items.get().size(), "value"), slots.size() - flags));
      return Optional.empty();
    }
    return items;
  }

  /** The start state; a value that is wrong or not known is given as 0. */
  Optional<StartState> start(Start start) {
    return vector(start.getValues(), "START", compiler, item -> compiler.constant(item, "START"))
        .map(this::startWith);
  }

  /** No stage has failed at the start. */
  StartState startWith(List<Item> items) {
    return new StartState(
        IntStream.range(0, flags + items.size())
            .mapToObj(slot -> slot < flags ? 0 : startValue(slot, items.get(slot - flags)))
            .toList(),
        Rational.ONE);
  }

  private long startValue(int index, Item item) {
    Rational value = item.value().constant().orElse(null);
    if (value == null) {
      return 0;
    }
    Slot slot = slots.get(index);
    OptionalLong whole = value.toWhole();
    String given = "START gives %s the value %s".formatted(slot.name(), value);
    if (whole.isEmpty()) {
      compiler.badValue(item.source(), given + ", which is not a whole number");
    } else if (!unranged.get(index) && !slot.range().contains(whole.getAsLong())) {
      compiler.badValue(item.source(), given + ", outside its range " + slot.range());
    }
    return whole.orElse(0);
  }
}
