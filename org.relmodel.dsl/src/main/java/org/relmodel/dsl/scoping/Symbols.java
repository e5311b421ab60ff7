package org.relmodel.dsl.scoping;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.emf.common.notify.impl.AdapterImpl;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.xtext.EcoreUtil2;
import org.relmodel.analysis.source.Names;
import org.relmodel.dsl.ast.AstPackage;
import org.relmodel.dsl.ast.AtLine;
import org.relmodel.dsl.ast.CriticalLine;
import org.relmodel.dsl.ast.Definition;
import org.relmodel.dsl.ast.DetectionBlock;
import org.relmodel.dsl.ast.Expression;
import org.relmodel.dsl.ast.FaultLine;
import org.relmodel.dsl.ast.Group;
import org.relmodel.dsl.ast.InputItem;
import org.relmodel.dsl.ast.Link;
import org.relmodel.dsl.ast.Macro;
import org.relmodel.dsl.ast.Member;
import org.relmodel.dsl.ast.Model;
import org.relmodel.dsl.ast.NamedBlock;
import org.relmodel.dsl.ast.Predefined;
import org.relmodel.dsl.ast.Reference;
import org.relmodel.dsl.ast.StageBlock;
import org.relmodel.dsl.ast.Subsystem;
import org.relmodel.dsl.ast.Symbol;
import org.relmodel.dsl.ast.TypeBlock;
import org.relmodel.dsl.ast.UnitLine;
import org.relmodel.dsl.ast.UnitName;
import org.relmodel.dsl.ast.UnitTypeBlock;
import org.relmodel.dsl.syntax.Nodes;

/**
 * The symbol table of a model. A value is known from the end of its declaration on, and a property
 * to the end of its block. Stages and fault types are known everywhere, and their names clash with
 * no others: the position of a reference tells which is meant.
 */
public final class Symbols extends AdapterImpl {
  private final List<Symbol> all = new ArrayList<>();
  private final Map<String, DeclarationsOfName> values = new LinkedHashMap<>();
  private final Map<String, DeclarationsOfName> properties = new LinkedHashMap<>();
  private final Map<String, DeclarationsOfName> blockNames = new LinkedHashMap<>();
  private final Map<String, Symbol> links = new HashMap<>();
  private final List<NamedBlock> blocks = new ArrayList<>();
  private final Map<Integer, Symbol> byOffset = new HashMap<>();

  /** By offset, the references that can only mean a block, and which blocks they can mean. */
  private final Map<Integer, Predicate<EObject>> blockPlaces = new HashMap<>();

  private final NetworkNames network;
  private final Supplier<Set<Symbol>> used;

  private Symbols(Model root) {
    network = new NetworkNames(root);
    used =
        Suppliers.memoize(
            () ->
                EcoreUtil2.getAllContentsOfType(root, Reference.class).stream()
                    .flatMap(it -> target(it).stream())
                    .collect(Collectors.toSet()));
    EcoreUtil2.getAllContentsOfType(root, Symbol.class).stream()
        .filter(symbol -> symbol.getName() != null && !symbol.getName().isEmpty())
        .forEach(this::add);
    if (!blocks.isEmpty()) {
      EcoreUtil2.getAllContentsOfType(root, Reference.class).forEach(this::notePlace);
    }
  }

  private void add(Symbol symbol) {
    byOffset.put(Nodes.head(symbol).offset(), symbol);
    if (symbol instanceof Member || symbol instanceof UnitName) {
      return;
    }
    if (symbol instanceof Link) {
      links.putIfAbsent(Names.key(symbol.getName()), symbol);
    }
    Map<String, DeclarationsOfName> table = properties;
    if (symbol.eContainer() instanceof NamedBlock block) {
      blocks.add(block);
      table = blockNames;
    } else if (owner(symbol).isEmpty()) {
      all.add(symbol);
      table = values;
    }
    table
        .computeIfAbsent(Names.key(symbol.getName()), unused -> new DeclarationsOfName())
        .add(symbol);
  }

  private void notePlace(Reference reference) {
    int offset = Nodes.head(reference).offset();
    EObject parent = reference.eContainer();
    if (parent instanceof FaultLine fault && reference.equals(fault.getType())) {
      blockPlaces.put(offset, TypeBlock.class::isInstance);
    } else if ((parent instanceof UnitLine unit && reference.equals(unit.getType()))
        || (parent instanceof AtLine at && reference.equals(at.getType()))) {
      blockPlaces.put(offset, UnitTypeBlock.class::isInstance);
    } else if (parent instanceof CriticalLine) {
      blockPlaces.put(offset, StageBlock.class::isInstance);
    } else if (parent instanceof Group list
        && list.eContainer() instanceof Reference call
        && visible(values, Nodes.name(call), offset).isEmpty()) {
      SpecialFunction.named(Nodes.name(call))
          .flatMap(it -> wantedBy(it, list.getItems(), reference))
          .ifPresent(it -> blockPlaces.put(offset, it));
    }
  }

  private static Optional<Predicate<EObject>> wantedBy(
      SpecialFunction function, List<Expression> arguments, Reference argument) {
    int place = arguments.indexOf(argument);
    if (function == SpecialFunction.FAILED || function == SpecialFunction.DEGRADED) {
      return Optional.of(Subsystem.class::isInstance);
    } else if (function != SpecialFunction.COVERED || place == 1) {
      return Optional.empty();
    }
    return Optional.of(
        place == 0
            ? DetectionBlock.class::isInstance
            : block ->
                block.eContainer().eContainer() instanceof DetectionBlock outer
                    && Nodes.text(arguments.get(0)).equalsIgnoreCase(outer.getHead().getName()));
  }

  /** The table of a model, which is built once. */
  public static Symbols of(Model root) {
    if (EcoreUtil.getExistingAdapter(root, Symbols.class) instanceof Symbols built) {
      return built;
    }
    Symbols symbols = new Symbols(root);
    root.eAdapters().add(symbols);
    return symbols;
  }

  /** What a reference was linked to. Unlike the getter, this never tries to link again. */
  public static Optional<Symbol> target(Reference reference) {
    Symbol symbol = (Symbol) reference.eGet(AstPackage.Literals.REFERENCE__SYMBOL, false);
    if (symbol == null || symbol.eIsProxy()) {
      return Optional.empty();
    }
    boolean isUndefined =
        symbol instanceof Predefined
            && reference.getArguments() == null
            && Builtins.isUndefinedWithoutBrackets(symbol.getName());
    return isUndefined ? Optional.empty() : Optional.of(symbol);
  }

  /** What is written for a constant, a variable or a macro. */
  public static Optional<Expression> formula(Symbol symbol) {
    return Optional.ofNullable(
        symbol instanceof Definition it
            ? it.getValue()
            : symbol instanceof Macro it ? it.getValue() : null);
  }

  /** The words with which an INPUT asks for its value, if it has any. */
  public static Optional<String> prompt(Symbol symbol) {
    return Optional.ofNullable(
            symbol.eContainer() instanceof InputItem item ? item.getPrompt() : null)
        .map(quoted -> quoted.substring(1, quoted.length() - 1).strip())
        .filter(it -> !it.isEmpty());
  }

  /** Whether anything refers to a declaration. */
  public boolean isUsed(Symbol symbol) {
    return used.get().contains(symbol);
  }

  /** The block that a definition is a property of. */
  public static Optional<NamedBlock> owner(Symbol symbol) {
    return symbol instanceof Definition
            && symbol.eContainer().eContainer() instanceof NamedBlock block
        ? Optional.of(block)
        : Optional.empty();
  }

  @Override
  public boolean isAdapterForType(Object type) {
    return Symbols.class.equals(type);
  }

  /** Every declaration of a value, in source order. */
  public List<Symbol> all() {
    return Collections.unmodifiableList(all);
  }

  /** The blocks of a kind that have a name, in source order. */
  public <T extends NamedBlock> List<T> blocks(Class<T> kind) {
    return EcoreUtil2.typeSelect(blocks, kind);
  }

  /** The declarations of a name as a value, anywhere in the model, in source order. */
  public List<Symbol> named(String name) {
    return declared(values, name);
  }

  /** The declaration, of any kind, whose name begins at an offset. */
  public Optional<Symbol> declaredAt(int offset) {
    return Optional.ofNullable(byOffset.get(offset));
  }

  /** What a name means at an offset in the text. */
  public Optional<Symbol> find(String name, int offset) {
    List<Symbol> namesakes = declared(blockNames, name);
    Predicate<EObject> wanted = blockPlaces.getOrDefault(offset, none -> false);
    return namesakes.stream()
        .filter(it -> wanted.test(it.eContainer()))
        .min(
            Comparator.comparing(
                it -> it.eContainer().eContainer().eContainer() instanceof NamedBlock))
        .or(() -> network.find(name, offset))
        .or(() -> visible(values, name, offset))
        .or(
            () ->
                Optional.ofNullable(links.get(Names.key(name)))
                    .filter(unused -> network.seesEveryLink(offset)))
        .or(() -> visible(properties, name, offset))
        .or(() -> Optional.ofNullable(Builtins.BY_NAME.get(Names.key(name))).filter(this::isKnown))
        .or(() -> namesakes.stream().filter(it -> named(name).isEmpty()).findFirst());
  }

  /** Only a network has a time, and elsewhere NOW may be a name that is left to SURE. */
  private boolean isKnown(Symbol predefined) {
    return !predefined.getName().equals(SpecialFunction.NOW.name())
        || !blocks(UnitTypeBlock.class).isEmpty();
  }

  public NetworkNames network() {
    return network;
  }

  /** Everything that can be named at an offset in the text. */
  public List<Symbol> visibleAt(int offset) {
    return Stream.of(network.membersAt(offset), values, properties, Builtins.BY_NAME, blockNames)
        .flatMap(table -> table.keySet().stream())
        .distinct()
        .flatMap(name -> find(name, offset).stream())
        .toList();
  }

  private static Optional<Symbol> visible(
      Map<String, DeclarationsOfName> table, String name, int offset) {
    return Optional.ofNullable(table.get(Names.key(name))).flatMap(it -> it.at(offset));
  }

  private static List<Symbol> declared(Map<String, DeclarationsOfName> table, String name) {
    return Optional.ofNullable(table.get(Names.key(name)))
        .map(DeclarationsOfName::declarations)
        .orElse(List.of());
  }
}
