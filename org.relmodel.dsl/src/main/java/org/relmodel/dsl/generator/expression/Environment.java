package org.relmodel.dsl.generator.expression;

import com.google.common.base.Preconditions;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.EcoreUtil2;
import org.relmodel.analysis.model.Settings;
import org.relmodel.analysis.source.Code;
import org.relmodel.analysis.source.Diagnostic;
import org.relmodel.dsl.ParsedModel;
import org.relmodel.dsl.ast.BlockName;
import org.relmodel.dsl.ast.Definition;
import org.relmodel.dsl.ast.DetectionBlock;
import org.relmodel.dsl.ast.DualBlock;
import org.relmodel.dsl.ast.Expression;
import org.relmodel.dsl.ast.InputConstant;
import org.relmodel.dsl.ast.Link;
import org.relmodel.dsl.ast.Member;
import org.relmodel.dsl.ast.NamedBlock;
import org.relmodel.dsl.ast.Predefined;
import org.relmodel.dsl.ast.Reference;
import org.relmodel.dsl.ast.Subsystem;
import org.relmodel.dsl.ast.SureText;
import org.relmodel.dsl.ast.Symbol;
import org.relmodel.dsl.ast.TypeBlock;
import org.relmodel.dsl.ast.UnitTypeBlock;
import org.relmodel.dsl.scoping.SpecialFunction;
import org.relmodel.dsl.scoping.Symbols;
import org.relmodel.dsl.syntax.Nodes;
import org.relmodel.engine.model.Span;
import org.relmodel.formats.sure.QuotedText;

/**
 * What one compilation knows about the model's names. It grows as the statements are read, and is
 * read-only after {@link #freeze}.
 */
public final class Environment {
  private static final Map<Class<?>, String> NOUNS =
      Map.of(
          TypeBlock.class,
          "fault type",
          DualBlock.class,
          "DUALMODE",
          DetectionBlock.class,
          "DETECTION",
          UnitTypeBlock.class,
          "UNITTYPE");

  private final ParsedModel parsed;
  private final Settings settings;
  private final BlockValues blockValues;
  private final DiagnosticCollector diagnostics = new DiagnosticCollector();
  private final QuotedText quoted;
  private final ModelOptions options;
  private final MacroExpander macros = new MacroExpander(this);
  private final UndefinedNames undefined;

  /** For each dual-mode group, the condition that it is degraded. */
  private final Map<Subsystem, Value> degraded = new HashMap<>();

  private final Map<Symbol, Value> values = new HashMap<>();
  private final Set<Symbol> variables = new HashSet<>();
  private final Map<Symbol, Value> arraysInRates = new HashMap<>();
  private final Map<Symbol, Set<Reference>> stageReferences = new HashMap<>();

  private long arrayValues;
  private boolean isFrozen;

  public Environment(ParsedModel parsed, Settings settings, BlockValues blockValues) {
    this.blockValues = blockValues;
    this.parsed = parsed;
    this.settings = settings;
    options = new ModelOptions(diagnostics, settings);
    undefined = new UndefinedNames(this, parsed);
    List<Span> quotations =
        EcoreUtil2.typeSelect(parsed.root().getBody().getStatements(), SureText.class).stream()
            .map(Nodes::head)
            .toList();
    quoted = new QuotedText(parsed.source().plain(), quotations, settings);
  }

  public ParsedModel parsed() {
    return parsed;
  }

  public Settings settings() {
    return settings;
  }

  public DiagnosticCollector diagnostics() {
    return diagnostics;
  }

  public QuotedText quoted() {
    return quoted;
  }

  public ModelOptions options() {
    return options;
  }

  public MacroExpander macros() {
    return macros;
  }

  public UndefinedNames undefined() {
    return undefined;
  }

  BlockValues blockValues() {
    return blockValues;
  }

  public void error(Code code, Span span, String message) {
    diagnostics.error(code, span, message);
  }

  public void warning(Code code, Span span, String message) {
    diagnostics.warning(code, span, message);
  }

  /** Reports an error at a part, and returns the invalid value, with which compilation goes on. */
  public Value reject(Code code, EObject part, String message) {
    error(code, Nodes.span(part), message);
    return Value.invalid();
  }

  /**
   * Ends the compilation. Expressions can still be evaluated afterwards, on any thread, but that
   * records nothing: no diagnostic, no undefined name, and no block that has not been compiled.
   */
  public void freeze() {
    isFrozen = true;
    diagnostics.close();
  }

  public boolean isFrozen() {
    return isFrozen;
  }

  public void defineDegraded(Subsystem group, Value condition) {
    degraded.put(group, condition);
  }

  /** The condition that a dual-mode group is degraded. */
  Value degraded(Subsystem group) {
    return degraded.getOrDefault(group, Value.invalid());
  }

  public void define(Symbol symbol, Value value) {
    Preconditions.checkState(!isFrozen, "the compilation has ended");
    values.put(symbol, value);
    arrayValues += value instanceof Value.Array array ? array.items().size() : 0;
  }

  /** How many values the arrays that have been defined hold. */
  long arrayValues() {
    return arrayValues;
  }

  /** Records the value that a constant has in rates, which is the one that SURE would compute. */
  void defineForRates(Symbol constant, Value value) {
    if (value.type() == Type.ARRAY) {
      arraysInRates.put(constant, value);
      elementsOf(constant).forEach((name, element) -> quoted.define(name, element.constant()));
    } else if (valueOf(constant).type() == Type.NUMBER) {
      quoted.define(constant.getName(), value.constant());
    }
  }

  /**
   * A constant array as it is defined for SURE, under the names that ASSIST gives its elements:
   * A_1, or A_1_2.
   */
  public Map<String, Value> elementsOf(Symbol constant) {
    Map<String, Value> elements = new LinkedHashMap<>();
    if (!quoted.isEmpty()
        && arraysInRates.containsKey(constant)
        && valueOf(constant) instanceof Value.Array own
        && own.element() == Type.NUMBER) {
      Value defined = arraysInRates.get(constant);
      Value.Array.subscripts(own.shape(), "_")
          .forEach(
              it ->
                  elements.put(
                      constant.getName() + "_" + it,
                      defined instanceof Value.Array array
                          ? array.items().get(elements.size())
                          : new Value.Unknown(Type.NUMBER)));
    }
    return elements.keySet().stream().allMatch(name -> parsed.symbols().named(name).isEmpty())
        ? elements
        : Map.of();
  }

  /** The value of a name in a rate, which quoted text may have changed. */
  Value rateValueOf(Symbol symbol) {
    Value own = valueOf(symbol);
    Set<String> elements = elementsOf(symbol).keySet();
    if (own instanceof Value.Array array && !elements.isEmpty()) {
      return Value.Array.of(
          Type.NUMBER,
          array.shape(),
          elements.stream().map(name -> Value.of(quoted.valueOf(name))).toList());
    }
    boolean isDefinedBySure =
        own.type() == Type.NUMBER
            && !isVariable(symbol)
            && Symbols.owner(symbol).isEmpty()
            && quoted.defines(symbol.getName());
    return isDefinedBySure
        ? Value.of(quoted.valueOf(symbol.getName()))
        : arraysInRates.getOrDefault(symbol, own);
  }

  public void defineVariable(Symbol symbol, Value value) {
    define(symbol, value);
    variables.add(symbol);
    stageReferences.put(symbol, stageReferencesIn(symbol));
  }

  /**
   * The references to stages and groups that a part passes to FAILED and DEGRADED, directly or
   * through definitions.
   */
  public Set<Reference> stageReferencesIn(EObject part) {
    Set<Reference> references = new LinkedHashSet<>();
    for (Reference reference : EcoreUtil2.eAllOfType(part, Reference.class)) {
      Symbols.target(reference)
          .ifPresent(
              symbol ->
                  references.addAll(
                      symbol.eContainer() instanceof Subsystem
                          ? Set.of(reference)
                          : stageReferences.getOrDefault(symbol, Set.of())));
    }
    return references;
  }

  /** The block of a kind that a name stands for. If there is none, that has been reported. */
  public <T extends NamedBlock> Optional<T> block(Reference reference, Class<T> kind) {
    String name = Nodes.name(reference);
    Optional<T> found =
        Symbols.target(reference).map(Symbol::eContainer).filter(kind::isInstance).map(kind::cast);
    if (found.isEmpty() && !parsed.syntax().mayHaveLost(name)) {
      String noun = NOUNS.getOrDefault(kind, "stage");
      List<String> known =
          diagnostics.showsNext()
              ? parsed.symbols().blocks(kind).stream().map(it -> it.getHead().getName()).toList()
              : List.of();
      diagnostics.add(
          Symbols.target(reference).isPresent()
              ? Diagnostic.error(Code.TYPE, Nodes.head(reference), name + " is not a " + noun)
              : Diagnostic.error(
                      Code.UNDEFINED_BLOCK,
                      Nodes.head(reference),
                      "there is no " + noun + " " + name)
                  .suggesting(name, known));
    }
    return found;
  }

  public Value valueOf(Symbol symbol) {
    return values.getOrDefault(symbol, Value.invalid());
  }

  /** Whether a name's value depends on the state. */
  public boolean isVariable(Symbol symbol) {
    return variables.contains(symbol)
        || symbol instanceof Link
        || symbol instanceof Member
        || (symbol instanceof Predefined && symbol.getName().equals(SpecialFunction.NOW.name()));
  }

  /** The first reference in an expression to something that depends on the state. */
  public Optional<Reference> firstVariableIn(Expression expression) {
    return EcoreUtil2.eAllOfType(expression, Reference.class).stream()
        .filter(
            reference ->
                Symbols.target(reference).filter(this::isVariable).isPresent()
                    && !isArgumentOfSize(reference))
        .findFirst();
  }

  /** Whether an array is only the argument of SIZE, which does not depend on the state. */
  private static boolean isArgumentOfSize(Reference array) {
    return array.eContainer().eContainer() instanceof Reference call
        && Symbols.target(call).orElse(null) instanceof Predefined function
        && function.getName().equals(SpecialFunction.SIZE.name());
  }

  public List<InputConstant> missingInputs() {
    return EcoreUtil2.typeSelect(parsed.symbols().all(), InputConstant.class).stream()
        .filter(input -> settings.get(input.getName()).isEmpty())
        .toList();
  }

  public int lineOf(EObject part) {
    return parsed.source().lineAt(Nodes.head(part).offset());
  }

  /** Reports a declaration whose name is taken. */
  public void checkUnique(Symbol symbol) {
    String name = symbol.getName();
    Span place = Nodes.head(symbol);
    parsed
        .symbols()
        .find(name, place.offset())
        .filter(earlier -> !(earlier instanceof Predefined || earlier instanceof BlockName))
        .filter(earlier -> !(isOption(symbol) && isOption(earlier)))
        .ifPresent(earlier -> reportDuplicate(symbol, earlier));
  }

  public void reportDuplicate(Symbol symbol, EObject earlier) {
    diagnostics.error(
        Code.DUPLICATE,
        Nodes.head(symbol),
        "%s is already defined, in line %s".formatted(symbol.getName(), lineOf(earlier)));
  }

  boolean isOption(Symbol symbol) {
    return (symbol instanceof Definition || symbol instanceof InputConstant)
        && !isVariable(symbol)
        && OptionConstant.named(symbol.getName()).isPresent();
  }
}
