package org.relmodel.dsl.generator.expression;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.EcoreUtil2;
import org.relmodel.analysis.source.Code;
import org.relmodel.analysis.source.Prose;
import org.relmodel.dsl.ast.Blank;
import org.relmodel.dsl.ast.Expression;
import org.relmodel.dsl.ast.Macro;
import org.relmodel.dsl.ast.MacroLine;
import org.relmodel.dsl.ast.MacroParameter;
import org.relmodel.dsl.ast.Reference;
import org.relmodel.dsl.ast.StateVariable;
import org.relmodel.dsl.ast.Symbol;
import org.relmodel.dsl.scoping.Symbols;
import org.relmodel.dsl.syntax.Nodes;
import org.relmodel.dsl.syntax.TokenKind;

/** Expands FUNCTION and IMPLICIT, by compiling the body again at each call. */
public final class MacroExpander {
  private static final long MAX_PARTS = 1_000_000;
  private static final int MAX_DEPTH = 400;

  /** How large and how deep a part of the tree is, with its macros written out. */
  private record Extent(long parts, int depth) {}

  private final Environment environment;
  private final Map<Macro, Extent> defined = new LinkedHashMap<>();

  MacroExpander(Environment environment) {
    this.environment = environment;
  }

  static boolean is(Macro macro, TokenKind keyword) {
    return ((MacroLine) macro.eContainer()).getKeyword().equalsIgnoreCase(keyword.name());
  }

  void define(Macro macro) {
    macro.getParameters().forEach(environment::checkUnique);
    if (environment.firstVariableIn(macro.getValue()).isPresent()) {
      environment.defineVariable(macro, Value.invalid());
    }
    Extent extent = extent(macro.getValue());
    if (extent.parts > MAX_PARTS || extent.depth > MAX_DEPTH) {
      environment.error(
          Code.TOO_LARGE,
          Nodes.head(macro),
          "with its calls written out, %s is too large".formatted(macro.getName()));
    } else {
      defined.put(macro, extent);
    }
  }

  /** Checks the names and types in each body, whether or not it is ever called. */
  public void checkBodies() {
    for (Macro macro : defined.keySet()) {
      ExpressionCompiler compiler =
          new ExpressionCompiler(environment).with(EvaluationMode.NEVER).inRate(true);
      for (MacroParameter parameter : macro.getParameters()) {
        compiler = compiler.with(parameter, Value.invalid());
      }
      Value body = body(macro, compiler);
      if (macro.getParameters().isEmpty()) {
        environment.define(macro, new Value.Unknown(body.type()));
      }
    }
  }

  /** The state variables that a macro reads must be those that it lists. */
  void checkReads(Macro macro) {
    Set<Symbol> listed = new HashSet<>();
    for (Reference name : macro.getReads()) {
      Symbols.target(name)
          .filter(StateVariable.class::isInstance)
          .ifPresentOrElse(
              listed::add,
              () ->
                  environment.reject(
                      Code.TYPE, name, Nodes.name(name) + " is not a variable of SPACE"));
    }
    if (is(macro, TokenKind.FUNCTION)) {
      environment
          .firstVariableIn(macro.getValue())
          .ifPresent(
              it ->
                  environment.reject(
                      Code.TYPE,
                      it,
                      "a FUNCTION cannot read the state; pass %s to it, or make it an IMPLICIT"
                          .formatted(Nodes.name(it))));
      return;
    }
    for (Reference name : EcoreUtil2.eAllOfType(macro.getValue(), Reference.class)) {
      if (Symbols.target(name).orElse(null) instanceof StateVariable variable
          && listed.add(variable)) {
        environment.warning(
            Code.TYPE,
            Nodes.head(name),
            "%s reads %s, but does not list it in its square brackets"
                .formatted(macro.getName(), variable.getName()));
      }
    }
  }

  /** How many parts there are, with the macros written out. */
  public long partsOf(EObject part) {
    return extent(part).parts;
  }

  private Extent extent(EObject part) {
    Extent called =
        part instanceof Reference name && Symbols.target(name).orElse(null) instanceof Macro macro
            ? defined.getOrDefault(macro, new Extent(0, 0))
            : new Extent(0, 0);
    long parts = called.parts;
    int depth = called.depth;
    for (EObject inner : part.eContents()) {
      Extent own = extent(inner);
      parts += own.parts;
      depth = Math.max(depth, own.depth);
    }
    return new Extent(parts + 1, depth + 1);
  }

  Value call(Macro macro, Reference call, ExpressionCompiler compiler) {
    if (!defined.containsKey(macro)) {
      return Value.invalid();
    }
    if (arguments(call).size() != macro.getParameters().size()) {
      return environment.reject(
          Code.TYPE,
          call,
          "%s takes %s"
              .formatted(macro.getName(), Prose.count(macro.getParameters().size(), "argument")));
    }
    return body(macro, bind(macro, call, compiler));
  }

  private static Value body(Macro macro, ExpressionCompiler compiler) {
    return macro.isTruth()
        ? compiler.condition(macro.getValue())
        : compiler.compile(macro.getValue());
  }

  static ExpressionCompiler bind(Macro macro, Reference call, ExpressionCompiler caller) {
    ExpressionCompiler inside = caller;
    List<Expression> arguments = arguments(call);
    for (int at = 0; at < arguments.size(); at++) {
      inside = inside.with(macro.getParameters().get(at), caller.valueOrArray(arguments.get(at)));
    }
    return inside;
  }

  private static List<Expression> arguments(Reference call) {
    List<Expression> items =
        call.getArguments() == null ? List.of() : call.getArguments().getItems();
    return items.size() == 1 && items.get(0) instanceof Blank ? List.of() : items;
  }
}
