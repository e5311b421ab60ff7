package org.relmodel.dsl.generator.rules;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.xtext.EcoreUtil2;
import org.relmodel.analysis.source.Code;
import org.relmodel.analysis.source.Prose;
import org.relmodel.dsl.ast.Comparison;
import org.relmodel.dsl.ast.DualBlock;
import org.relmodel.dsl.ast.Expression;
import org.relmodel.dsl.ast.Group;
import org.relmodel.dsl.ast.Range;
import org.relmodel.dsl.ast.Space;
import org.relmodel.dsl.ast.Start;
import org.relmodel.dsl.ast.StateVariable;
import org.relmodel.dsl.ast.Subsystem;
import org.relmodel.dsl.generator.expression.Environment;
import org.relmodel.dsl.generator.expression.ExpressionCompiler;
import org.relmodel.dsl.generator.expression.ListItem;
import org.relmodel.dsl.generator.expression.Type;
import org.relmodel.dsl.generator.expression.Value;
import org.relmodel.engine.care3.stages.StageSystem;
import org.relmodel.engine.expr.Expr;
import org.relmodel.engine.expr.Interval;
import org.relmodel.engine.expr.Rational;
import org.relmodel.engine.model.Slot;
import org.relmodel.engine.model.StartState;

/** Compiles SPACE and START. */
public final class StateSpaceCompiler {
  private static final Interval DEFAULT_RANGE = new Interval(-32768, 32767);
  private static final Interval BOOLEAN_RANGE = new Interval(0, 1);
  private static final int MAX_SLOTS = 100_000;

  private final Environment environment;
  private final ExpressionCompiler compiler;
  private final List<Slot> slots = new ArrayList<>();
  private final Map<StateVariable, Value> slotsByVariable = new HashMap<>();

  /** The slots of the Boolean variables. */
  private final BitSet booleans = new BitSet();

  private int flags;
  private boolean isSizeKnown;

  /** The slots whose range needs an INPUT that has no value, or has an error. */
  private final BitSet unknownRanges = new BitSet();

  public StateSpaceCompiler(Environment environment) {
    this.environment = environment;
    compiler = new ExpressionCompiler(environment);
  }

  public List<Slot> slots() {
    return Collections.unmodifiableList(slots);
  }

  /** How many slots come before those of SPACE. */
  int flags() {
    return flags;
  }

  /**
   * Adds the flags that tell whether a stage or group has failed or is degraded. All come before
   * SPACE.
   */
  public void declare(Subsystem block) {
    environment.defineVariable(
        block.getHead(), addFlag(StageSystem.flag(block.getHead().getName())));
    if (block instanceof DualBlock) {
      environment.defineDegraded(
          block, addFlag(StageSystem.degradedFlag(block.getHead().getName())));
    }
  }

  private Value addFlag(Slot flag) {
    slots.add(flag);
    return new Value.Scalar(Type.CONDITION, StageSystem.isSet(flags++), 3, 2);
  }

  public void declare(Space space) {
    isSizeKnown = true;
    for (StateVariable variable : EcoreUtil2.getAllContentsOfType(space, StateVariable.class)) {
      environment.checkUnique(variable);
      Range values = variable.getValues();
      Optional<Interval> range =
          values == null
              ? Optional.of(variable.isTruth() ? BOOLEAN_RANGE : DEFAULT_RANGE)
              : range(values);
      Optional<List<Interval>> shape = shape(variable);
      isSizeKnown &= shape.isPresent();
      int first = slots.size();
      shape.ifPresent(
          it ->
              names(variable.getName(), it)
                  .forEach(name -> addSlot(name, range, variable.isTruth())));

      slotsByVariable.put(variable, valueOf(shape, first, slot -> Value.number(Rational.of(slot))));
      environment.defineVariable(variable, valueOf(shape, first, this::read));
    }
  }

  /** A variable with the number of its slot in place of each value. */
  Value slotsOf(StateVariable variable) {
    return slotsByVariable.getOrDefault(variable, Value.invalid());
  }

  boolean isBoolean(int slot) {
    return booleans.get(slot);
  }

  private Value valueOf(Optional<List<Interval>> shape, int first, IntFunction<Value> ofSlot) {
    if (shape.isEmpty()) {
      return new Value.Unknown(Type.ARRAY);
    }
    List<Value> values = IntStream.range(first, slots.size()).mapToObj(ofSlot).toList();
    return shape.get().isEmpty()
        ? values.get(0)
        : Value.Array.of(values.get(0).type(), shape.get(), values);
  }

  private Value read(int slot) {
    return booleans.get(slot)
        ? new Value.Scalar(Type.CONDITION, StageSystem.isSet(slot), 1, 1)
        : Value.number(new Expr.Variable(slot, slots.get(slot).range()));
  }

  /** The range of each subscript; empty if one is not known. */
  private Optional<List<Interval>> shape(StateVariable variable) {
    List<Interval> shape =
        variable.getIndices().stream().map(this::range).toList().stream()
            .flatMap(Optional::stream)
            .toList();
    double size =
        shape.stream()
            .mapToDouble(it -> (double) it.high() - it.low() + 1)
            .reduce(1, (one, other) -> one * other);
    if (!shape.isEmpty() && size > MAX_SLOTS - slots.size()) {
      environment.reject(
          Code.TOO_LARGE,
          variable.getIndices().get(0),
          "a state can hold at most " + Prose.count(MAX_SLOTS, "value"));
      return Optional.empty();
    }
    return Optional.of(shape).filter(it -> it.size() == variable.getIndices().size());
  }

  private static Stream<String> names(String variable, List<Interval> shape) {
    return Value.Array.subscripts(shape, ",")
        .map(it -> it.isEmpty() ? variable : variable + "[" + it + "]");
  }

  private void addSlot(String name, Optional<Interval> range, boolean isBoolean) {
    unknownRanges.set(slots.size(), range.isEmpty());
    booleans.set(slots.size(), isBoolean);
    slots.add(new Slot(name, range.orElse(Slot.WIDEST)));
  }

  private Optional<Interval> range(Range range) {
    OptionalLong first = compiler.whole(range.getLow(), "the end of a range");
    OptionalLong low = range.getHigh() == null ? OptionalLong.of(1) : first;
    OptionalLong high =
        range.getHigh() == null ? first : compiler.whole(range.getHigh(), "the end of a range");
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

  /**
   * The items of a list that must have one for each slot. Empty if it has not, or if that is not
   * known.
   */
  Optional<List<ListItem>> vector(
      Group list, String what, ExpressionCompiler context, Function<Expression, Value> valueOf) {
    if (list.getItems().get(0) instanceof Comparison first
        && first.getOperator().equals("=")
        && !booleans.get(flags)) {
      String advice =
          list.eContainer() instanceof Start
              ? "START lists only the values, in the order of SPACE"
              : "assignments after TRANTO take no brackets";
      environment.reject(Code.TYPE, list, advice);
      return Optional.empty();
    }
    Optional<List<ListItem>> items =
        ListItem.flatten(list, context, valueOf).filter(unused -> isSizeKnown);
    if (items.isPresent() && items.get().size() != slots.size() - flags) {
      context.badValue(
          list,
          "%s has %s, but a state in SPACE has %s"
              .formatted(what, Prose.count(items.get().size(), "value"), slots.size() - flags));
      return Optional.empty();
    }
    return items.map(
        all ->
            IntStream.range(0, all.size())
                .mapToObj(at -> typeChecked(flags + at, all.get(at), context))
                .toList());
  }

  private ListItem typeChecked(int slot, ListItem item, ExpressionCompiler context) {
    return new ListItem(
        item.source(), context.assignable(isBoolean(slot), item.source(), item.value()));
  }

  /** The start state; a value that is wrong or not known is given as 0. */
  public Optional<StartState> start(Start start) {
    return vector(
            start.getValues(),
            "START",
            compiler,
            item ->
                compiler.rejectIfVariable(item, "START").orElseGet(() -> compiler.compile(item)))
        .map(this::startWith);
  }

  /** No stage has failed at the start. */
  public StartState startWith(List<ListItem> items) {
    return new StartState(
        IntStream.range(0, flags + items.size())
            .mapToObj(slot -> slot < flags ? 0 : startValue(slot, items.get(slot - flags)))
            .toList(),
        Rational.ONE);
  }

  private long startValue(int index, ListItem item) {
    Rational value = item.value().constant().orElse(null);
    if (value == null) {
      return 0;
    }
    Slot slot = slots.get(index);
    OptionalLong whole = value.toWhole();
    String given = "START gives %s the value %s".formatted(slot.name(), value);
    if (whole.isEmpty()) {
      compiler.badValue(item.source(), given + ", which is not a whole number");
    } else if (!unknownRanges.get(index) && !slot.range().contains(whole.getAsLong())) {
      compiler.badValue(item.source(), given + ", outside its range " + slot.range());
    }
    return whole.orElse(0);
  }
}
