package org.relmodel.dsl.generator.network;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.xtext.EcoreUtil2;
import org.relmodel.analysis.source.Code;
import org.relmodel.analysis.source.Diagnostic;
import org.relmodel.analysis.source.Names;
import org.relmodel.dsl.ast.Assign;
import org.relmodel.dsl.ast.Binding;
import org.relmodel.dsl.ast.Member;
import org.relmodel.dsl.ast.MemoryCell;
import org.relmodel.dsl.ast.Port;
import org.relmodel.dsl.ast.PortLine;
import org.relmodel.dsl.ast.Reference;
import org.relmodel.dsl.ast.UnitFault;
import org.relmodel.dsl.ast.UnitLine;
import org.relmodel.dsl.ast.UnitTypeBlock;
import org.relmodel.dsl.generator.expression.Environment;
import org.relmodel.dsl.generator.expression.ExpressionCompiler;
import org.relmodel.dsl.generator.expression.Type;
import org.relmodel.dsl.generator.expression.Value;
import org.relmodel.dsl.scoping.NetworkNames;
import org.relmodel.dsl.syntax.Nodes;
import org.relmodel.engine.expr.Rational;
import org.relmodel.engine.simulation.network.Network;

/**
 * Allocates the cells of one unit's memory and faults. Members of the same name in its different
 * types share their cells.
 */
final class UnitMembers {
  final UnitLine line;
  final String name;
  final List<UnitTypeBlock> types;

  /** By the keys of their names. */
  final Map<String, Member> members;

  final Map<String, Binding> bindings = new LinkedHashMap<>();
  final Map<String, CellLayout.Place> places = new HashMap<>();

  private final NetworkCompiler network;
  private final Environment environment;
  private final NetworkNames names;

  UnitMembers(NetworkCompiler network, UnitLine line) {
    this.network = network;
    environment = network.environment;
    this.line = line;
    name = line.getHead().getName();
    names = environment.parsed().symbols().network();
    boolean hasType = environment.block(line.getType(), UnitTypeBlock.class).isPresent();
    types = hasType ? names.typesOf(name) : List.of();
    members = hasType ? names.membersOf(name) : Map.of();
    line.getBindings().forEach(this::read);
    ExpressionCompiler initial = new ExpressionCompiler(environment);
    for (Member member : allMembers()) {
      initial = initial.with(member, Value.number(CellLayout.read(Network.NOW)));
    }
    for (Member member : members.values()) {
      if (member instanceof MemoryCell memory) {
        Value first = addMemory(memory, initial);
        for (Member namesake : names.namesakes(name, member.getName())) {
          initial = initial.with(namesake, first);
        }
      } else if (member instanceof UnitFault) {
        places.put(
            Names.key(member.getName()),
            network.cells.add(
                name + "." + member.getName(),
                Network.Use.FAULT,
                Value.number(Rational.ZERO),
                Nodes.head(member)));
      }
      names.namesakes(name, member.getName()).stream()
          .filter(it -> !noun(it).equals(noun(member)))
          .forEach(
              it ->
                  environment.reject(
                      Code.TYPE,
                      it,
                      "the unit %s takes this type and another, in which %s is %s"
                          .formatted(name, it.getName(), noun(member))));
    }
  }

  static String noun(Member member) {
    if (member.eContainer() instanceof PortLine ports) {
      return ports.isOutward() ? "an output" : "an input";
    }
    return member instanceof MemoryCell ? "memory" : "a fault";
  }

  List<Member> allMembers() {
    return types.stream().flatMap(it -> NetworkNames.declaredIn(it).stream()).toList();
  }

  private void read(Binding binding) {
    Reference bound = binding.getMember();
    if (member(bound).isPresent()
        && bindings.putIfAbsent(Names.key(Nodes.name(bound)), binding) != null) {
      environment.reject(
          Code.DUPLICATE,
          bound,
          "%s is bound twice in the unit %s".formatted(Nodes.name(bound), name));
    }
  }

  /** The member of a name. If there is none, that has been reported. */
  Optional<Member> member(Reference written) {
    String wanted = Nodes.name(written);
    Member member = members.get(Names.key(wanted));
    if (member == null && !types.isEmpty() && !environment.parsed().syntax().mayHaveLost(wanted)) {
      environment
          .diagnostics()
          .add(
              Diagnostic.error(
                      Code.UNKNOWN_PROPERTY,
                      Nodes.head(written),
                      "the type of %s has no port, memory or fault %s".formatted(name, wanted))
                  .suggesting(wanted, members.values().stream().map(Member::getName).toList()));
    }
    return Optional.ofNullable(member);
  }

  /** A fault or memory, as the rest of the model sees it. */
  Optional<CellLayout.Place> visible(Reference written) {
    Optional<Member> member = member(written);
    if (member.orElse(null) instanceof Port) {
      environment.reject(
          Code.TYPE,
          written,
          Nodes.name(written) + " is a port; name the link that it is bound to");
      return Optional.empty();
    }
    return member.map(it -> places.get(Names.key(it.getName())));
  }

  /** Memory that nothing assigns is a constant of the unit, and can so give a count of copies. */
  private Value addMemory(MemoryCell memory, ExpressionCompiler compiler) {
    String key = Names.key(memory.getName());
    Binding binding = bindings.get(key);
    String role = "the first value of " + memory.getName();
    Value first =
        environment.parsed().syntax().isBroken(memory.eContainer())
            ? Value.invalid()
            : CellLayout.constant(memory.getValue(), role, compiler);
    if (binding != null) {
      Value own = CellLayout.constant(binding.getValue(), role, compiler);
      List<Value.Scalar> declared = CellLayout.items(first);
      boolean isBoolean = !declared.isEmpty() && declared.get(0).type() == Type.CONDITION;
      List<Value> given =
          CellLayout.fitted(
                  own, binding.getValue(), memory.getName(), declared.size(), isBoolean, compiler)
              .stream()
              .<Value>map(it -> isBoolean ? Value.truth(it.expr().holds(new long[0])) : it)
              .toList();
      first =
          given.isEmpty()
              ? Value.invalid()
              : first instanceof Value.Array array
                  ? Value.Array.of(array.element(), array.shape(), given)
                  : given.get(0);
    }
    CellLayout.Place place =
        network.cells.add(
            name + "." + memory.getName(), Network.Use.MEMORY, first, Nodes.head(memory));
    boolean isAssigned =
        types.stream()
            .flatMap(it -> EcoreUtil2.getAllContentsOfType(it, Assign.class).stream())
            .anyMatch(
                it -> it.getTarget() != null && Names.key(Nodes.name(it.getTarget())).equals(key));
    places.put(key, isAssigned ? place : new CellLayout.Place(first, place.cells()));
    return first;
  }
}
