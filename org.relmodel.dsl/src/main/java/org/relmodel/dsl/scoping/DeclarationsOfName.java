package org.relmodel.dsl.scoping;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;
import org.jspecify.annotations.Nullable;
import org.relmodel.dsl.ast.LoopVariable;
import org.relmodel.dsl.ast.MacroParameter;
import org.relmodel.dsl.ast.StateVariable;
import org.relmodel.dsl.ast.Symbol;

/** The declarations that share a name, and which of them it means where. */
final class DeclarationsOfName {
  /** A declaration that is known up to an offset, and the one that it hides until then. */
  private record Reign(Symbol symbol, int end, @Nullable Reign hidden) {}

  private final List<Symbol> declarations = new ArrayList<>();
  private final Supplier<NavigableMap<Integer, Reign>> reigns = Suppliers.memoize(this::reigns);

  /** All are added, in source order, before anything is asked. */
  void add(Symbol symbol) {
    declarations.add(symbol);
  }

  List<Symbol> declarations() {
    return Collections.unmodifiableList(declarations);
  }

  /** The latest that is known at an offset. */
  Optional<Symbol> at(int offset) {
    Map.Entry<Integer, Reign> latest = reigns.get().floorEntry(offset);
    return Optional.ofNullable(outlasting(latest == null ? null : latest.getValue(), offset))
        .map(Reign::symbol);
  }

  private NavigableMap<Integer, Reign> reigns() {
    NavigableMap<Integer, Reign> byStart = new TreeMap<>();
    Reign latest = null;
    for (Symbol symbol :
        declarations.stream().sorted(Comparator.comparingInt(DeclarationsOfName::end)).toList()) {
      int end = scopeOf(symbol).map(DeclarationsOfName::end).orElse(Integer.MAX_VALUE);
      latest = new Reign(symbol, end, outlasting(latest, end));
      byStart.put(end(symbol), latest);
      // A stray "N = N+1;" is a mistake of its own, and must not take N away from the rules.
      if (symbol instanceof StateVariable) {
        break;
      }
    }
    return byStart;
  }

  private static @Nullable Reign outlasting(@Nullable Reign latest, int offset) {
    Reign reign = latest;
    while (reign != null && reign.end <= offset) {
      reign = reign.hidden;
    }
    return reign;
  }

  private static Optional<? extends EObject> scopeOf(Symbol symbol) {
    return symbol instanceof LoopVariable || symbol instanceof MacroParameter
        ? Optional.of(symbol.eContainer())
        : Symbols.owner(symbol);
  }

  private static int end(EObject part) {
    return NodeModelUtils.getNode(part).getTotalEndOffset();
  }
}
