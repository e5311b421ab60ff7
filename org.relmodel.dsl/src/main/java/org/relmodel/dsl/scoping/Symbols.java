package org.relmodel.dsl.scoping;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.emf.common.notify.impl.AdapterImpl;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.xtext.EcoreUtil2;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;
import org.relmodel.dsl.ast.AstPackage;
import org.relmodel.dsl.ast.Loop;
import org.relmodel.dsl.ast.Model;
import org.relmodel.dsl.ast.Reference;
import org.relmodel.dsl.ast.StateVariable;
import org.relmodel.dsl.ast.Symbol;

/** The names that a model declares. Each is known from the end of its declaration on. */
public final class Symbols extends AdapterImpl {
  private final List<Symbol> all;
  private final Map<String, List<Symbol>> byKey = new LinkedHashMap<>();

  private Symbols(Model root) {
    all =
        EcoreUtil2.getAllContentsOfType(root, Symbol.class).stream()
            .filter(symbol -> symbol.getName() != null)
            .toList();
    for (Symbol symbol : all) {
      byKey.computeIfAbsent(key(symbol.getName()), unused -> new ArrayList<>()).add(symbol);
    }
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

  /** The one spelling that all letter cases of a name share. */
  public static String key(String name) {
    return name.toUpperCase(Locale.ROOT);
  }

  /** What a reference was linked to. Unlike the getter, this never tries to link again. */
  public static Optional<Symbol> target(Reference reference) {
    Symbol symbol = (Symbol) reference.eGet(AstPackage.Literals.REFERENCE__SYMBOL, false);
    return symbol == null || symbol.eIsProxy() ? Optional.empty() : Optional.of(symbol);
  }

  @Override
  public boolean isAdapterForType(Object type) {
    return Symbols.class.equals(type);
  }

  /** Every declaration, in source order. */
  public List<Symbol> all() {
    return all;
  }

  /** The declarations of a name anywhere in the model, in source order. */
  public List<Symbol> named(String name) {
    return Collections.unmodifiableList(byKey.getOrDefault(key(name), List.of()));
  }

  /** What a name means at an offset in the text. */
  public Optional<Symbol> find(String name, int offset) {
    Symbol found = Builtins.BY_NAME.get(key(name));
    for (Symbol declaration : named(name)) {
      // A stray "N = N+1;" is a mistake of its own, and must not take N away from the rules.
      if (!(found instanceof StateVariable) && isVisible(declaration, offset)) {
        found = declaration;
      }
    }
    return Optional.ofNullable(found);
  }

  /** Everything that can be named at an offset in the text. */
  public List<Symbol> visibleAt(int offset) {
    return Stream.concat(byKey.keySet().stream(), Builtins.BY_NAME.keySet().stream())
        .distinct()
        .flatMap(name -> find(name, offset).stream())
        .toList();
  }

  private static boolean isVisible(Symbol symbol, int offset) {
    return NodeModelUtils.getNode(symbol).getTotalEndOffset() <= offset
        && (!(symbol.eContainer() instanceof Loop loop)
            || offset < NodeModelUtils.getNode(loop).getTotalEndOffset());
  }
}
