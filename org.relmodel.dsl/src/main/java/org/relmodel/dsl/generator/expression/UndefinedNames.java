package org.relmodel.dsl.generator.expression;

import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.eclipse.xtext.EcoreUtil2;
import org.relmodel.analysis.source.Code;
import org.relmodel.analysis.source.Diagnostic;
import org.relmodel.analysis.source.Names;
import org.relmodel.dsl.ParsedModel;
import org.relmodel.dsl.ast.BlockName;
import org.relmodel.dsl.ast.Expression;
import org.relmodel.dsl.ast.JoinedName;
import org.relmodel.dsl.ast.LoopVariable;
import org.relmodel.dsl.ast.MacroParameter;
import org.relmodel.dsl.ast.StateVariable;
import org.relmodel.dsl.ast.Symbol;
import org.relmodel.dsl.scoping.SpecialFunction;
import org.relmodel.dsl.syntax.Nodes;

/**
 * Reports undefined names, each once. A name in a rate may instead be left open, for quoted text, a
 * setting or SURE to define.
 */
public final class UndefinedNames {
  private final Environment environment;
  private final ParsedModel parsed;
  private final Set<String> reported = new HashSet<>();
  private final Set<String> open = new LinkedHashSet<>();
  private final boolean hasStateVariables;
  private boolean isMissingSpaceReported;

  UndefinedNames(Environment environment, ParsedModel parsed) {
    this.environment = environment;
    this.parsed = parsed;
    hasStateVariables = parsed.symbols().all().stream().anyMatch(StateVariable.class::isInstance);
  }

  /** The keys of the names in rates that the model does not define. */
  public Set<String> open() {
    return Collections.unmodifiableSet(open);
  }

  /** Notes that the lack of a SPACE has been reported, which explains its undefined variables. */
  public void suppressStateVariables() {
    isMissingSpaceReported = true;
  }

  /** The value that quoted text or a setting gives an open name; otherwise the invalid value. */
  Value valueOf(String name, Expression use, boolean mayBeOpen) {
    List<Symbol> elsewhere =
        parsed.symbols().named(name).stream()
            .filter(it -> !(it instanceof MacroParameter))
            .limit(1)
            .toList();
    boolean isOpen = elsewhere.isEmpty() && mayBeOpen;
    if (isOpen && !environment.isFrozen()) {
      open.add(Names.key(name));
    }
    if (isOpen && environment.quoted().defines(name)) {
      return Value.of(environment.quoted().valueOf(name));
    }
    if (!environment.isFrozen()) {
      report(name, use, isOpen, elsewhere);
    }
    return Value.invalid();
  }

  private void report(String name, Expression use, boolean isOpen, List<Symbol> elsewhere) {
    String key = Names.key(name);
    Code code = isOpen ? Code.OPEN_RATE : Code.UNDEFINED_NAME;
    // An open rate may be only a warning, so reporting one must not suppress a later error.
    boolean isNew = !reported.contains(Code.UNDEFINED_NAME + key) && reported.add(code + key);
    if (isNew && !isExplainedByOtherError(name, elsewhere)) {
      environment
          .diagnostics()
          .add(
              use instanceof JoinedName
                  ? Diagnostic.error(
                      code,
                      Nodes.span(use),
                      name
                          + " is not defined; ^ joins a name and an index, and a power is written **")
                  : Diagnostic.error(code, Nodes.head(use), message(use, name, elsewhere))
                      .suggesting(
                          name,
                          elsewhere.isEmpty() && environment.diagnostics().showsNext()
                              ? candidates(name, use)
                              : List.of()));
    }
  }

  private List<String> candidates(String name, Expression use) {
    return parsed.symbols().visibleAt(Nodes.head(use).offset()).stream()
        .filter(it -> !(it instanceof BlockName))
        .map(Symbol::getName)
        .filter(it -> !it.equalsIgnoreCase(name))
        .toList();
  }

  private boolean isExplainedByOtherError(String name, List<Symbol> elsewhere) {
    boolean mayBeState =
        elsewhere.isEmpty() ? !hasStateVariables : elsewhere.get(0) instanceof StateVariable;
    return parsed.syntax().mayHaveLost(name) || (isMissingSpaceReported && mayBeState);
  }

  private String message(Expression use, String name, List<Symbol> elsewhere) {
    if (elsewhere.isEmpty()) {
      if (environment.quoted().names(name)) {
        return name + " is defined only in quoted SURE text, so it can stand only in a rate";
      }
      return name
          + " is not defined"
          + SpecialFunction.named(name)
              .map(it -> "; the function is written " + it.usage())
              .orElse("");
    }
    Symbol symbol = elsewhere.get(0);
    if (symbol instanceof LoopVariable) {
      return "%s is known only inside its FOR loop, in line %s"
          .formatted(name, environment.lineOf(symbol));
    }
    return symbol.equals(EcoreUtil2.getContainerOfType(use, Symbol.class))
        ? name + " cannot be defined in terms of itself"
        : "%s is used before its definition, in line %s"
            .formatted(name, environment.lineOf(symbol));
  }
}
