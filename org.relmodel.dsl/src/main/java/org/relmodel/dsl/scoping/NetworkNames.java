package org.relmodel.dsl.scoping;

import com.google.common.base.Strings;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.eclipse.xtext.EcoreUtil2;
import org.jspecify.annotations.Nullable;
import org.relmodel.analysis.source.Names;
import org.relmodel.dsl.ast.AtLine;
import org.relmodel.dsl.ast.Binding;
import org.relmodel.dsl.ast.Member;
import org.relmodel.dsl.ast.Model;
import org.relmodel.dsl.ast.PortLine;
import org.relmodel.dsl.ast.Reference;
import org.relmodel.dsl.ast.Statement;
import org.relmodel.dsl.ast.Symbol;
import org.relmodel.dsl.ast.UnitLine;
import org.relmodel.dsl.ast.UnitPart;
import org.relmodel.dsl.ast.UnitTypeBlock;
import org.relmodel.dsl.syntax.Construct;
import org.relmodel.dsl.syntax.Nodes;
import org.relmodel.dsl.syntax.Trait;

/**
 * The names of units, and of the members of their types. A member is known throughout its type,
 * where it hides any other name, and after the name of a unit of that type, and in the bindings of
 * that unit.
 */
public final class NetworkNames {
  private final Map<String, UnitLine> units = new LinkedHashMap<>();
  private final Map<String, UnitTypeBlock> types = new HashMap<>();
  private final Map<String, List<AtLine>> changes = new HashMap<>();
  private final Map<UnitTypeBlock, Map<String, Member>> members = new HashMap<>();

  /** The statements of the top level, by the offset at which they begin. */
  private final NavigableMap<Integer, Statement> statements = new TreeMap<>();

  /** By offset, the references that mean a unit. */
  private final Set<Integer> unitPlaces = new HashSet<>();

  /**
   * By offset, the references that are looked up among a unit's members first, each with the name
   * of that unit.
   */
  private final Map<Integer, String> memberPlaces = new HashMap<>();

  NetworkNames(Model root) {
    for (Statement statement : root.getBody().getStatements()) {
      statements.put(Nodes.span(statement).offset(), statement);
      if (statement instanceof UnitTypeBlock type && type.getBody() != null) {
        types.putIfAbsent(Names.key(Strings.nullToEmpty(type.getHead().getName())), type);
      } else if (statement instanceof UnitLine unit
          && unit.getHead() != null
          && unit.getHead().getName() != null) {
        add(unit);
      } else if (statement instanceof AtLine at && at.getUnit() != null) {
        unitPlaces.add(Nodes.head(at.getUnit()).offset());
        changes
            .computeIfAbsent(Names.key(Nodes.name(at.getUnit())), unused -> new ArrayList<>())
            .add(at);
      }
    }
    for (UnitTypeBlock type :
        EcoreUtil2.typeSelect(root.getBody().getStatements(), UnitTypeBlock.class)) {
      Map<String, Member> own = members.computeIfAbsent(type, unused -> new LinkedHashMap<>());
      declaredIn(type).forEach(it -> own.putIfAbsent(Names.key(it.getName()), it));
    }
    for (UnitPart part :
        units.isEmpty()
            ? List.<UnitPart>of()
            : EcoreUtil2.getAllContentsOfType(root, UnitPart.class)) {
      unitPlaces.add(Nodes.head(part).offset());
      if (part.getMember() != null) {
        memberPlaces.put(Nodes.head(part.getMember()).offset(), Nodes.name(part.getUnit()));
      }
    }
  }

  private void add(UnitLine unit) {
    units.putIfAbsent(Names.key(unit.getHead().getName()), unit);
    for (Binding binding : unit.getBindings()) {
      Stream.of(binding.getMember(), binding.getDelay())
          .filter(Objects::nonNull)
          .flatMap(it -> EcoreUtil2.eAllOfType(it, Reference.class).stream())
          .forEach(it -> memberPlaces.put(Nodes.head(it).offset(), unit.getHead().getName()));
    }
  }

  /** The members of a type in source order, including those that repeat a name. */
  public static List<Member> declaredIn(UnitTypeBlock type) {
    return EcoreUtil2.getAllContentsOfType(type, Member.class).stream()
        .filter(it -> it.getName() != null)
        .toList();
  }

  public static boolean isOutput(Symbol symbol) {
    return symbol.eContainer() instanceof PortLine ports && ports.isOutward();
  }

  /** The members of one name in all the types of a unit. */
  public List<Member> namesakes(String unit, String name) {
    return typesOf(unit).stream()
        .map(it -> membersOf(it).get(Names.key(name)))
        .filter(Objects::nonNull)
        .toList();
  }

  public Collection<UnitLine> units() {
    return Collections.unmodifiableCollection(units.values());
  }

  public Optional<UnitLine> unit(String name) {
    return Optional.ofNullable(units.get(Names.key(name)));
  }

  public Optional<UnitTypeBlock> type(String name) {
    return Optional.ofNullable(types.get(Names.key(name)));
  }

  /** The type that a unit begins as, and then each other that a preset gives it. */
  public List<UnitTypeBlock> typesOf(String unit) {
    return Stream.concat(
            unit(unit).map(UnitLine::getType).stream(),
            changes.getOrDefault(Names.key(unit), List.of()).stream().map(AtLine::getType))
        .filter(Objects::nonNull)
        .flatMap(it -> type(Nodes.name(it)).stream())
        .distinct()
        .toList();
  }

  /** The members of a type, by the keys of their names. */
  public Map<String, Member> membersOf(UnitTypeBlock type) {
    return Collections.unmodifiableMap(members.getOrDefault(type, Map.of()));
  }

  /** The members of all of a unit's types: the first of each name, by its key. */
  public Map<String, Member> membersOf(String unit) {
    Map<String, Member> all = new LinkedHashMap<>();
    typesOf(unit).forEach(type -> membersOf(type).forEach(all::putIfAbsent));
    return all;
  }

  Map<String, Member> membersAt(int offset) {
    String unit = memberPlaces.get(offset);
    if (unit != null) {
      return membersOf(unit);
    }
    return statementAt(offset) instanceof UnitTypeBlock type ? membersOf(type) : Map.of();
  }

  Optional<Symbol> find(String name, int offset) {
    return unitPlaces.contains(offset)
        ? unit(name).map(UnitLine::getHead)
        : Optional.ofNullable(membersAt(offset).get(Names.key(name)));
  }

  /** A statement that is compiled after all links have been declared may name a later one. */
  boolean seesEveryLink(int offset) {
    Statement statement = statementAt(offset);
    return statement != null && Construct.of(statement).has(Trait.SEES_LATER_LINKS);
  }

  private @Nullable Statement statementAt(int offset) {
    Map.Entry<Integer, Statement> last = statements.floorEntry(offset);
    return last != null && offset <= Nodes.span(last.getValue()).end() ? last.getValue() : null;
  }
}
