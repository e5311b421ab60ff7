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

/** The declarations that share a name, and which of them the name refers to at each offset. */
final class DeclarationsOfName {
  /** A declaration that is known up to an offset, and the one that it hides until then. */
  private record Visibility(Symbol symbol, int end, @Nullable Visibility hidden) {}

  private final List<Symbol> declarations = new ArrayList<>();
  private final Supplier<NavigableMap<Integer, Visibility>> visibilities =
      Suppliers.memoize(this::visibilities);

  /** All declarations must be added, in source order, before the first lookup. */
  void add(Symbol symbol) {
    declarations.add(symbol);
  }

  List<Symbol> declarations() {
    return Collections.unmodifiableList(declarations);
  }

  /** The latest declaration that is visible at an offset. */
  Optional<Symbol> at(int offset) {
    Map.Entry<Integer, Visibility> latest = visibilities.get().floorEntry(offset);
    return Optional.ofNullable(visibleAt(latest == null ? null : latest.getValue(), offset))
        .map(Visibility::symbol);
  }

  private NavigableMap<Integer, Visibility> visibilities() {
    NavigableMap<Integer, Visibility> byStart = new TreeMap<>();
    Visibility latest = null;
    for (Symbol symbol :
        declarations.stream().sorted(Comparator.comparingInt(DeclarationsOfName::end)).toList()) {
      int end = scopeOf(symbol).map(DeclarationsOfName::end).orElse(Integer.MAX_VALUE);
      latest = new Visibility(symbol, end, visibleAt(latest, end));
      byStart.put(end(symbol), latest);
      // A stray "N = N+1;" is reported on its own, and must not hide the state variable N from the
      // rules.
      if (symbol instanceof StateVariable) {
        break;
      }
    }
    return byStart;
  }

  private static @Nullable Visibility visibleAt(@Nullable Visibility latest, int offset) {
    Visibility visibility = latest;
    while (visibility != null && visibility.end <= offset) {
      visibility = visibility.hidden;
    }
    return visibility;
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
