package org.relmodel.dsl.generator.network;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.relmodel.analysis.source.Code;
import org.relmodel.analysis.source.Names;
import org.relmodel.dsl.ast.Binding;
import org.relmodel.dsl.ast.Expression;
import org.relmodel.dsl.ast.Member;
import org.relmodel.dsl.ast.MemoryCell;
import org.relmodel.dsl.ast.Port;
import org.relmodel.dsl.ast.UnitFault;
import org.relmodel.dsl.ast.UnitTypeBlock;
import org.relmodel.dsl.generator.expression.DelayCompiler;
import org.relmodel.dsl.generator.expression.Environment;
import org.relmodel.dsl.generator.expression.ExpressionCompiler;
import org.relmodel.dsl.generator.expression.Value;
import org.relmodel.dsl.scoping.NetworkNames;
import org.relmodel.dsl.syntax.Nodes;
import org.relmodel.engine.simulation.network.DelayExpression;
import org.relmodel.engine.simulation.network.Unit;

/**
 * Binds the ports of one unit, and compiles each of its types for it: only then is a vector's
 * length known.
 */
final class UnitCompiler {
  private final NetworkCompiler network;
  private final Environment environment;
  private final UnitMembers unit;
  private final Map<String, CellLayout.Place> places;
  private final List<String> outputs = new ArrayList<>();

  UnitCompiler(NetworkCompiler network, UnitMembers unit) {
    this.network = network;
    environment = network.environment;
    this.unit = unit;
    places = new HashMap<>(unit.places);
  }

  Unit compile() {
    unit.members.forEach(this::bind);
    List<String> unbound =
        unit.members.entrySet().stream()
            .filter(it -> it.getValue() instanceof Port && !unit.bindings.containsKey(it.getKey()))
            .map(it -> it.getValue().getName())
            .toList();
    boolean hasInvalidBinding = unit.bindings.size() < unit.line.getBindings().size();
    if (!unbound.isEmpty() && !hasInvalidBinding) {
      environment.reject(
          Code.INCOMPLETE,
          unit.line.getHead(),
          "the %s %s of %s %s not bound to a link"
              .formatted(
                  unbound.size() == 1 ? "port" : "ports",
                  String.join(", ", unbound),
                  unit.name,
                  unbound.size() == 1 ? "is" : "are"));
    }
    ExpressionCompiler compiler = new ExpressionCompiler(environment);
    for (Member member : unit.allMembers()) {
      compiler = compiler.with(member, place(member).value());
    }
    ExpressionCompiler inside = compiler;
    return new Unit(
        unit.name,
        Nodes.head(unit.line.getHead()),
        unit.types.stream().map(it -> type(it, inside)).toList(),
        inputs(unit.members),
        outputs.stream().map(it -> output(it, inside)).toList());
  }

  private CellLayout.Place place(Member member) {
    return places.getOrDefault(Names.key(member.getName()), CellLayout.Place.UNKNOWN);
  }

  private void bind(String key, Member member) {
    boolean isOutput = NetworkNames.isOutput(member);
    if (isOutput) {
      outputs.add(key);
    }
    Binding binding = unit.bindings.get(key);
    if (binding == null) {
      return;
    }
    String description = member.getName() + " is " + UnitMembers.noun(member);
    if (member instanceof UnitFault) {
      environment.reject(
          Code.TYPE, binding, description + "; give its count with INITIALLY, or with AT 0 SET");
    } else if (binding.getDelay() != null && !isOutput) {
      environment.reject(Code.TYPE, binding, description + ", and only an output has a delay");
    } else if (binding.isPassive() && (isOutput || member instanceof MemoryCell)) {
      environment.reject(Code.TYPE, binding, description + ", and only an input can be PASSIVE");
    } else if (member instanceof Port) {
      places.put(key, link(binding.getValue(), isOutput));
    }
  }

  /** An input may be tied to a constant instead. */
  private CellLayout.Place link(Expression written, boolean isOutput) {
    ExpressionCompiler compiler = new ExpressionCompiler(environment);
    return network
        .link(written, compiler)
        .orElseGet(
            () -> {
              Value value = CellLayout.valueOrList(written, compiler);
              if (!(value instanceof Value.Unknown)
                  && (isOutput
                      || value instanceof Value.Distribution
                      || environment.firstVariableIn(written).isPresent())) {
                value =
                    environment.reject(
                        Code.TYPE,
                        written,
                        isOutput
                            ? "an output is bound to a link"
                            : "an input is bound to a link, or to a constant");
              }
              return new CellLayout.Place(value, Value.invalid());
            });
  }

  private Unit.Output output(String key, ExpressionCompiler compiler) {
    Optional<Binding> binding = Optional.ofNullable(unit.bindings.get(key));
    Member port = requireNonNull(unit.members.get(key));
    return new Unit.Output(
        port.getName(),
        CellLayout.indices(place(port).cells()),
        binding
            .map(Binding::getDelay)
            .flatMap(it -> DelayCompiler.of(it, compiler))
            .orElse(DelayExpression.none(Nodes.head(unit.line))),
        binding.filter(Binding::isOnce).isPresent());
  }

  private List<Unit.Input> inputs(Map<String, Member> members) {
    return members.entrySet().stream()
        .filter(it -> it.getValue() instanceof Port && !outputs.contains(it.getKey()))
        .map(
            it ->
                new Unit.Input(
                    it.getValue().getName(),
                    CellLayout.indices(place(it.getValue()).cells()),
                    Optional.ofNullable(unit.bindings.get(it.getKey()))
                        .filter(Binding::isPassive)
                        .isPresent()))
        .toList();
  }

  private Unit.Type type(UnitTypeBlock type, ExpressionCompiler compiler) {
    List<Integer> triggerCells =
        inputs(environment.parsed().symbols().network().membersOf(type)).stream()
            .filter(it -> !it.isPassive())
            .flatMap(it -> it.cells().stream())
            .toList();
    return new Unit.Type(
        type.getHead().getName(),
        triggerCells,
        FaultClassCompiler.all(type, compiler, this::place),
        new BehaviorCompiler(network, unit.name, this::place, outputs).compile(type, compiler));
  }
}
