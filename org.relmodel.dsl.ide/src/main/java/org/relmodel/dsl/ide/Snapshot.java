package org.relmodel.dsl.ide;

import com.google.common.base.Suppliers;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.EcoreUtil2;
import org.relmodel.analysis.io.Library;
import org.relmodel.analysis.model.LoadedModel;
import org.relmodel.analysis.model.Settings;
import org.relmodel.analysis.model.Syntax;
import org.relmodel.analysis.source.Diagnostic;
import org.relmodel.analysis.source.SourceText;
import org.relmodel.dsl.ModelReader;
import org.relmodel.dsl.ParsedModel;
import org.relmodel.dsl.ast.Symbol;
import org.relmodel.dsl.generator.model.CompiledModel;
import org.relmodel.dsl.generator.model.ModelCompiler;
import org.relmodel.dsl.model.RelmodelModel;
import org.relmodel.dsl.model.StandardFormats;
import org.relmodel.dsl.scoping.Symbols;
import org.relmodel.dsl.syntax.Lexeme;
import org.relmodel.dsl.syntax.TokenKind;
import org.relmodel.engine.RunContext;

/**
 * One version of a model's text, and what can be known of it without exploring. Each part is
 * computed on first use.
 */
public final class Snapshot {
  private final SourceText source;
  private final Supplier<LoadedModel> model;
  private final Supplier<RelmodelModel> own;
  private final Supplier<List<Lexeme>> lexemes;
  private final Supplier<List<String>> inputs;
  private final Supplier<CompiledModel> declarations;
  private final Settings chosen;

  /** Of the values given, only those for the model's INPUTs count. */
  public Snapshot(SourceText source, Settings inputs) {
    this(source, inputs, Library.NONE);
  }

  /** The library finds the files that the model reads. */
  public Snapshot(SourceText source, Settings inputs, Library library) {
    this.source = source;
    chosen = inputs;
    model =
        Suppliers.memoize(() -> StandardFormats.ALL.load(source, library, RunContext.standard()));
    own = Suppliers.memoize(() -> model() instanceof RelmodelModel it ? it : refused());
    lexemes = Suppliers.memoize(() -> Lexeme.of(source.text()));
    this.inputs = Suppliers.memoize(() -> model().inputs());
    declarations =
        Suppliers.memoize(() -> ModelCompiler.declarations(parsed(), inputs.only(inputs())));
  }

  private RelmodelModel refused() {
    String reason = "this is %s, which can only be solved, explained and reported on";
    return new RelmodelModel(ModelReader.refuse(source, reason.formatted(model().description())));
  }

  public SourceText source() {
    return source;
  }

  /**
   * Whether it is in the language of another program, for which {@link #foreignSyntax} serves the
   * editor.
   */
  public boolean isForeign() {
    return !model().equals(own());
  }

  public Optional<Syntax> foreignSyntax() {
    return model().syntax(chosen);
  }

  public LoadedModel model() {
    return model.get();
  }

  /**
   * The model in our own language. For a text in another format, an empty model with one error that
   * says so.
   */
  public RelmodelModel own() {
    return own.get();
  }

  /** For a foreign text, an empty tree. */
  public ParsedModel parsed() {
    return own().parsed();
  }

  /** The constants and the state variables, without the rules. */
  public CompiledModel declarations() {
    return declarations.get();
  }

  /** What is known to be wrong before any loop is unrolled. */
  public List<Diagnostic> mistakesInDeclarations() {
    return isForeign() ? List.of() : declarations().diagnostics();
  }

  public boolean needsSimulation() {
    return model().needsSimulation();
  }

  /** The names of the INPUTs. */
  public List<String> inputs() {
    return inputs.get();
  }

  /** The parts of the tree of one kind that were parsed whole, in source order. */
  public <T extends EObject> List<T> all(Class<T> kind) {
    return EcoreUtil2.getAllContentsOfType(parsed().root(), kind).stream()
        .filter(this::isWhole)
        .toList();
  }

  public boolean isWhole(EObject part) {
    for (EObject outer = part; outer != null; outer = outer.eContainer()) {
      if (parsed().syntax().isBroken(outer)) {
        return false;
      }
    }
    return true;
  }

  public List<Lexeme> lexemes() {
    return lexemes.get();
  }

  /** What a cursor is on: a word that it touches on either side, or else the sign after it. */
  public Optional<Lexeme> lexemeAt(int offset) {
    List<Lexeme> touching =
        lexemes().stream()
            .filter(it -> it.span().offset() <= offset && offset <= it.span().end())
            .toList();
    return touching.stream()
        .filter(it -> it.is(TokenKind.NAME) || TokenKind.KEYWORDS.contains(it.kind()))
        .findFirst()
        .or(() -> touching.stream().filter(it -> it.span().contains(offset)).findFirst());
  }

  /** The symbol that a name declares or refers to. */
  public Optional<Symbol> symbolOf(Lexeme name) {
    if (!name.is(TokenKind.NAME)) {
      return Optional.empty();
    }
    Symbols symbols = parsed().symbols();
    return symbols
        .declaredAt(name.span().offset())
        .or(() -> symbols.find(name.text(), name.span().offset()));
  }
}
