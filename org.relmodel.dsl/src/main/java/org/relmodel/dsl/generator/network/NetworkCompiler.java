package org.relmodel.dsl.generator.network;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.xtext.EcoreUtil2;
import org.relmodel.analysis.source.Code;
import org.relmodel.analysis.source.Diagnostic;
import org.relmodel.dsl.ast.AtLine;
import org.relmodel.dsl.ast.Expression;
import org.relmodel.dsl.ast.Link;
import org.relmodel.dsl.ast.LinkLine;
import org.relmodel.dsl.ast.Reference;
import org.relmodel.dsl.ast.Statement;
import org.relmodel.dsl.ast.Symbol;
import org.relmodel.dsl.ast.UnitLine;
import org.relmodel.dsl.ast.UnitPart;
import org.relmodel.dsl.ast.UnitTypeBlock;
import org.relmodel.dsl.generator.expression.Environment;
import org.relmodel.dsl.generator.expression.ExpressionCompiler;
import org.relmodel.dsl.generator.expression.ReferenceCompiler;
import org.relmodel.dsl.generator.expression.Value;
import org.relmodel.dsl.generator.rules.CompiledRules;
import org.relmodel.dsl.scoping.NetworkNames;
import org.relmodel.dsl.scoping.Symbols;
import org.relmodel.dsl.syntax.Nodes;
import org.relmodel.engine.model.Span;
import org.relmodel.engine.simulation.network.Network;
import org.relmodel.engine.simulation.network.Preset;
import org.relmodel.engine.simulation.network.Unit;

/** Compiles the links in source order, and the units and presets once all constants are known. */
public final class NetworkCompiler {
  final CellLayout cells = new CellLayout();
  final Environment environment;

  private final List<String> records = new ArrayList<>();
  private final Map<Link, CellLayout.Place> links = new HashMap<>();
  private final Map<UnitLine, UnitMembers> members = new HashMap<>();

  public NetworkCompiler(Environment environment) {
    this.environment = environment;
  }

  public void declare(Link link) {
    environment.checkUnique(link);
    Value initial =
        CellLayout.constant(
            link.getValue(), "the first value of a link", new ExpressionCompiler(environment));
    CellLayout.Place place = cells.add(link.getName(), Network.Use.LINK, initial, Nodes.head(link));
    links.put(link, place);
    environment.define(link, place.value());
  }

  /** The cells of a link, or of some of its elements. Empty if the expression names none. */
  Optional<CellLayout.Place> link(Expression written, ExpressionCompiler compiler) {
    if (written instanceof Reference name
        && Symbols.target(name).orElse(null) instanceof Link link) {
      CellLayout.Place whole = links.getOrDefault(link, CellLayout.Place.UNKNOWN);
      Value chosen =
          new ReferenceCompiler(compiler, name, Optional.of(whole.cells())).valueOrArray();
      if (CellLayout.items(chosen).stream().allMatch(it -> it.constant().isPresent())) {
        return Optional.of(new CellLayout.Place(compiler.valueOrArray(name), chosen));
      }
    }
    return Optional.empty();
  }

  /** The unit that a name stands for. If there is none, that has been reported. */
  Optional<UnitMembers> unit(Reference name) {
    NetworkNames names = environment.parsed().symbols().network();
    UnitLine line = names.unit(Nodes.name(name)).orElse(null);
    if (line == null && !environment.parsed().syntax().mayHaveLost(Nodes.name(name))) {
      environment
          .diagnostics()
          .add(
              Diagnostic.error(
                      Code.UNDEFINED_BLOCK,
                      Nodes.head(name),
                      "there is no unit " + Nodes.name(name))
                  .suggesting(
                      Nodes.name(name),
                      names.units().stream().map(it -> it.getHead().getName()).toList()));
    }
    return Optional.ofNullable(line)
        .filter(it -> !environment.parsed().syntax().isBroken(it) && isDefinedBefore(it, name))
        .filter(it -> members.containsKey(it) || !environment.isFrozen())
        .map(this::membersOf);
  }

  /**
   * A definition is evaluated where it stands, so a unit that it names, and the types of that unit,
   * must come before it.
   */
  private boolean isDefinedBefore(UnitLine line, Reference use) {
    if (EcoreUtil2.getContainerOfType(use, UnitLine.class) != null
        || EcoreUtil2.getContainerOfType(use, UnitTypeBlock.class) != null) {
      environment.reject(Code.MISPLACED, use, "a unit learns of another only through a link");
      return false;
    }
    Optional<Statement> later =
        Stream.<Statement>concat(
                Stream.of(line),
                environment.parsed().symbols().network().typesOf(Nodes.name(use)).stream())
            .filter(
                it ->
                    EcoreUtil2.getContainerOfType(use, Symbol.class) != null
                        && Nodes.span(it).offset() > Nodes.span(use).offset())
            .findFirst();
    later.ifPresent(
        it ->
            environment.reject(
                Code.MISPLACED,
                use,
                "%s is used before its definition is complete, in line %s"
                    .formatted(Nodes.name(use), environment.lineOf(it))));
    return later.isEmpty();
  }

  private UnitMembers membersOf(UnitLine line) {
    return members.computeIfAbsent(line, it -> new UnitMembers(this, it));
  }

  /** The fault or the memory that a part names, before any subscript is applied. */
  public Value valueOf(UnitPart part) {
    return unit(part.getUnit())
        .flatMap(it -> it.visible(part.getMember()))
        .map(CellLayout.Place::value)
        .orElse(Value.invalid());
  }

  /** The index of a RECORD label. A new label is added. */
  int record(String name) {
    int known = Iterables.indexOf(records, name::equalsIgnoreCase);
    if (known < 0) {
      records.add(name);
    }
    return known < 0 ? records.size() - 1 : known;
  }

  /** Empty if the model has no network. */
  public Optional<Network> finish(CompiledRules rules, boolean hasStates) {
    List<Statement> statements =
        environment.parsed().root().getBody().getStatements().stream()
            .filter(it -> !environment.parsed().syntax().isBroken(it))
            .toList();
    List<UnitMembers> all =
        EcoreUtil2.typeSelect(statements, UnitLine.class).stream()
            .filter(this::isFirst)
            .map(this::membersOf)
            .toList();
    List<Unit> units = all.stream().map(it -> new UnitCompiler(this, it).compile()).toList();
    for (UnitTypeBlock type : EcoreUtil2.typeSelect(statements, UnitTypeBlock.class)) {
      new UnitTypeChecks(this, type).run(all.stream().anyMatch(it -> it.types.contains(type)));
    }
    List<Preset> presets =
        new PresetCompiler(this, all, units)
            .compile(EcoreUtil2.typeSelect(statements, AtLine.class));
    Optional<Span> place =
        Stream.of(UnitLine.class, LinkLine.class, AtLine.class)
            .flatMap(kind -> statements.stream().filter(kind::isInstance))
            .findFirst()
            .map(Nodes::head);
    place
        .filter(unused -> hasStates)
        .ifPresent(
            it ->
                environment.error(
                    Code.MISPLACED,
                    it,
                    "a network of units cannot share a model with SPACE or with stages"));
    return place.map(
        it ->
            new Network(
                cells.all(),
                units,
                presets,
                rules.absorbingConditions(),
                rules.assertions(),
                rules.causes(),
                records,
                it));
  }

  private boolean isFirst(UnitLine line) {
    UnitLine first =
        environment.parsed().symbols().network().unit(line.getHead().getName()).orElseThrow();
    if (!first.equals(line)) {
      environment.reportDuplicate(line.getHead(), first);
    }
    return first.equals(line);
  }
}
