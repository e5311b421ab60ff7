package org.relmodel.dsl.scoping;

import com.google.common.collect.Iterables;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eclipse.emf.common.util.URI;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.emf.ecore.resource.impl.ResourceImpl;
import org.relmodel.dsl.ast.AstFactory;
import org.relmodel.dsl.ast.Predefined;
import org.relmodel.dsl.ast.Symbol;
import org.relmodel.engine.expr.MathFunction;

/** The names that every model knows, until it defines them itself. */
final class Builtins {
  static final Map<String, Symbol> BY_NAME = create();

  private static final Set<String> ADDED_AFTER_1986 = Set.of("TAN", "ABS", "FACT", "GAM");

  private Builtins() {}

  /**
   * Whether a name is undefined when no brackets follow it. Only those that take no argument, and
   * the functions that ASSIST had in 1986, keep their meaning there.
   */
  static boolean isUndefinedWithoutBrackets(String name) {
    return SpecialFunction.named(name)
        .map(it -> !it.takes(0))
        .orElse(ADDED_AFTER_1986.contains(name));
  }

  private static Map<String, Symbol> create() {
    Resource resource = new ResourceImpl(URI.createURI("relmodel:/predefined"));
    Map<String, Symbol> symbols = new LinkedHashMap<>();
    for (Enum<?> function :
        Iterables.concat(List.of(MathFunction.values()), List.of(SpecialFunction.values()))) {
      Predefined symbol = AstFactory.eINSTANCE.createPredefined();
      symbol.setName(function.name());
      resource.getContents().add(symbol);
      symbols.put(function.name(), symbol);
    }
    return Collections.unmodifiableMap(symbols);
  }
}
