package org.relmodel.dsl.validation;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.EcoreUtil2;
import org.relmodel.analysis.model.Settings;
import org.relmodel.dsl.ast.Assertion;
import org.relmodel.dsl.ast.Definition;
import org.relmodel.dsl.ast.Expression;
import org.relmodel.dsl.ast.InputConstant;
import org.relmodel.dsl.ast.JoinedName;
import org.relmodel.dsl.ast.Macro;
import org.relmodel.dsl.ast.MacroLine;
import org.relmodel.dsl.ast.Reference;
import org.relmodel.dsl.ast.Symbol;
import org.relmodel.dsl.generator.expression.Value;
import org.relmodel.dsl.generator.model.CompiledModel;
import org.relmodel.dsl.generator.model.ModelCompiler;
import org.relmodel.dsl.scoping.Symbols;
import org.relmodel.dsl.syntax.Nodes;
import org.relmodel.engine.expr.Rational;
import org.relmodel.engine.model.Span;

/**
 * Finds where a model depends on TIME. It works the constants out again with another TIME and
 * compares them, so it follows quoted text, and passes over constants that are set or unused.
 */
public final class TimeReaders {
  private final CompiledModel model;
  private final CompiledModel other;
  private final Map<Symbol, Boolean> known = new HashMap<>();

  private TimeReaders(CompiledModel model, Rational time) {
    this.model = model;
    other = ModelCompiler.declarations(model.parsed(), model.settings().with(Settings.TIME, time));
  }

  /** The first name outside the definitions whose value would change if TIME had another. */
  public static Optional<Span> first(CompiledModel model, Rational time) {
    Symbols symbols = model.parsed().symbols();
    boolean mayBeRead =
        symbols.named(Settings.TIME).stream().anyMatch(symbols::isUsed)
            || model.openNames().contains(Settings.TIME)
            || model.quoted().names(Settings.TIME);
    if (!mayBeRead) {
      return Optional.empty();
    }
    TimeReaders readers = new TimeReaders(model, time);
    return model.parsed().root().getBody().getStatements().stream()
        .filter(it -> !(it instanceof Definition || it instanceof MacroLine))
        .flatMap(readers::changedIn)
        .filter(it -> EcoreUtil2.getContainerOfType(it, Assertion.class) == null)
        .map(Nodes::head)
        .findFirst();
  }

  private Stream<Expression> changedIn(EObject part) {
    return EcoreUtil2.eAllOfType(part, Expression.class).stream().filter(this::changes);
  }

  private boolean changes(Expression part) {
    if (part instanceof JoinedName joined) {
      // Its index may differ in each pass of a loop, so every name with its stem counts.
      Pattern names =
          Pattern.compile(Pattern.quote(joined.getStem()) + "\\d+", Pattern.CASE_INSENSITIVE);
      return model.quoted().names().stream()
              .filter(names.asMatchPredicate())
              .anyMatch(this::changesInRates)
          || model.constants().stream()
              .filter(it -> names.matcher(it.getName()).matches())
              .anyMatch(this::changes);
    }
    return part instanceof Reference name
        && Symbols.target(name)
            .map(this::changes)
            .orElseGet(() -> changesInRates(Nodes.name(name)));
  }

  private boolean changes(Symbol symbol) {
    if (known.putIfAbsent(symbol, false) == null) {
      known.put(symbol, differs(symbol));
    }
    return requireNonNull(known.get(symbol));
  }

  private boolean differs(Symbol symbol) {
    if (!(symbol instanceof Definition
        || symbol instanceof InputConstant
        || symbol instanceof Macro)) {
      return false;
    }
    Value value = model.valueOf(symbol);
    if (value.constant().isPresent()) {
      return !value.constant().equals(other.valueOf(symbol).constant())
          || changesInRates(symbol.getName());
    }
    return model.quotedElements(symbol).keySet().stream().anyMatch(this::changesInRates)
        || Symbols.formula(symbol).stream().flatMap(this::changedIn).findAny().isPresent();
  }

  private boolean changesInRates(String name) {
    return !model.quoted().valueOf(name).equals(other.quoted().valueOf(name));
  }
}
