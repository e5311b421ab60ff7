package org.relmodel.dsl.ide;

import com.google.common.base.Suppliers;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.EcoreUtil2;
import org.relmodel.analysis.model.Settings;
import org.relmodel.analysis.source.SourceText;
import org.relmodel.dsl.ModelReader;
import org.relmodel.dsl.ParsedModel;
import org.relmodel.dsl.analysis.Analyses;
import org.relmodel.dsl.analysis.ModelFile;
import org.relmodel.dsl.ast.InputConstant;
import org.relmodel.dsl.ast.SureText;
import org.relmodel.dsl.ast.Symbol;
import org.relmodel.dsl.generator.model.CompiledModel;
import org.relmodel.dsl.generator.model.ModelCompiler;
import org.relmodel.dsl.scoping.Symbols;
import org.relmodel.dsl.syntax.Lexeme;
import org.relmodel.dsl.syntax.TokenKind;
import org.relmodel.formats.sure.SureScript;

/**
 * One version of a model's text, and what can be known of it at once. Nothing is done until asked.
 */
public final class Snapshot {
  private static final String ONLY_SOLVED =
      "this is a SURE file, which can only be solved, explained and reported on";

  private final SourceText source;
  private final Supplier<Boolean> isSure;
  private final Supplier<ModelFile> file;
  private final Supplier<ParsedModel> parsed;
  private final Supplier<List<Lexeme>> lexemes;
  private final Supplier<CompiledModel> declarations;
  private final Supplier<Set<String>> quotedInputs;
  private final Supplier<Boolean> needsSimulation =
      Suppliers.memoize(() -> Analyses.needsSimulation(parsed()));

  /** Of the values given, only those for the model's INPUTs count. */
  public Snapshot(SourceText source, Settings inputs) {
    this(source, inputs, SureScript.Library.NONE);
  }

  /** The library finds the files that a SURE file reads. */
  public Snapshot(SourceText source, Settings inputs, SureScript.Library library) {
    this.source = source;
    isSure = Suppliers.memoize(() -> SureScript.recognizes(source));
    parsed =
        Suppliers.memoize(
            () -> isSure() ? ModelReader.refuse(source, ONLY_SOLVED) : ModelReader.read(source));
    file =
        Suppliers.memoize(() -> isSure() ? ModelFile.of(source, library) : ModelFile.of(parsed()));
    quotedInputs =
        Suppliers.memoize(
            () ->
                all(SureText.class).isEmpty()
                    ? Set.of()
                    : ModelCompiler.declarations(parsed(), Settings.NONE)
                        .quoted()
                        .missing()
                        .keySet());
    lexemes = Suppliers.memoize(() -> Lexeme.of(source.text()));
    declarations =
        Suppliers.memoize(() -> ModelCompiler.declarations(parsed(), inputs.only(inputs())));
  }

  public SourceText source() {
    return source;
  }

  public boolean isSure() {
    return isSure.get();
  }

  public ModelFile file() {
    return file.get();
  }

  /** For a SURE file, an empty tree. */
  public ParsedModel parsed() {
    return parsed.get();
  }

  /** The constants and the state variables, without the rules. */
  public CompiledModel declarations() {
    return declarations.get();
  }

  public boolean needsSimulation() {
    return needsSimulation.get();
  }

  /** The names of the INPUTs. */
  public List<String> inputs() {
    if (isSure()) {
      return file().questions(Settings.NONE, true).stream()
          .map(ModelFile.Question::name)
          .distinct()
          .toList();
    }
    Stream<String> own =
        parsed().symbols().all().stream()
            .filter(InputConstant.class::isInstance)
            .map(Symbol::getName);
    return Stream.concat(own, quotedInputs.get().stream()).distinct().toList();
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
