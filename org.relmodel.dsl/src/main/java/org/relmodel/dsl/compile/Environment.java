package org.relmodel.dsl.compile;

import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.EcoreUtil2;
import org.relmodel.dsl.ParsedModel;
import org.relmodel.dsl.ast.BlockName;
import org.relmodel.dsl.ast.Definition;
import org.relmodel.dsl.ast.DetectionBlock;
import org.relmodel.dsl.ast.DualBlock;
import org.relmodel.dsl.ast.Expression;
import org.relmodel.dsl.ast.InputConstant;
import org.relmodel.dsl.ast.LoopVariable;
import org.relmodel.dsl.ast.NamedBlock;
import org.relmodel.dsl.ast.Predefined;
import org.relmodel.dsl.ast.Rate;
import org.relmodel.dsl.ast.Reference;
import org.relmodel.dsl.ast.StateVariable;
import org.relmodel.dsl.ast.Subsystem;
import org.relmodel.dsl.ast.Symbol;
import org.relmodel.dsl.ast.TypeBlock;
import org.relmodel.dsl.scoping.SpecialFunction;
import org.relmodel.dsl.scoping.Symbols;
import org.relmodel.dsl.source.Code;
import org.relmodel.dsl.source.Diagnostic;
import org.relmodel.dsl.syntax.Nodes;
import org.relmodel.engine.Monitor;
import org.relmodel.engine.model.Span;

/** What one compilation knows about the model's names. It grows as the statements are read. */
final class Environment {
  private static final Map<Class<?>, String> NOUNS =
      Map.of(
          TypeBlock.class,
          "fault type",
          DualBlock.class,
          "DUALMODE",
          DetectionBlock.class,
          "DETECTION");

  final ParsedModel parsed;
  final Settings settings;
  final Findings findings = new Findings();
  final Map<String, Span> quotedNames;
  final Detections detections;

  /** For each dual-mode group, the condition that it is degraded. */
  final Map<Subsystem, Value> degraded = new HashMap<>();

  private final Map<Symbol, Value> values = new HashMap<>();
  private final Set<Symbol> variables = new HashSet<>();
  private final Set<String> reported = new HashSet<>();
  private final Set<String> openNames = new LinkedHashSet<>();
  private final Map<Symbol, Set<Reference>> mentions = new HashMap<>();
  private boolean spaceIsLate;

  Environment(ParsedModel parsed, Settings settings, Monitor monitor) {
    detections = new Detections(this, monitor);
    this.parsed = parsed;
    this.settings = settings;
    quotedNames = QuotedNames.in(parsed.root());
  }

  void define(Symbol symbol, Value value) {
    values.put(symbol, value);
  }

  void defineVariable(Symbol symbol, Value value) {
    define(symbol, value);
    variables.add(symbol);
    mentions.put(symbol, testsIn(symbol));
  }

  /** The names that a part gives to FAILED and DEGRADED, by itself or through definitions. */
  Set<Reference> testsIn(EObject part) {
    Set<Reference> tests = new LinkedHashSet<>();
    for (Reference reference : EcoreUtil2.eAllOfType(part, Reference.class)) {
      Symbols.target(reference)
          .ifPresent(
              symbol ->
                  tests.addAll(
                      symbol.eContainer() instanceof Subsystem
                          ? Set.of(reference)
                          : mentions.getOrDefault(symbol, Set.of())));
    }
    return tests;
  }

  /** The block of a kind that a name stands for. If there is none, that has been reported. */
  <T extends NamedBlock> Optional<T> block(Reference reference, Class<T> kind) {
    String name = Nodes.name(reference);
    Optional<T> found =
        Symbols.target(reference).map(Symbol::eContainer).filter(kind::isInstance).map(kind::cast);
    if (found.isEmpty() && !parsed.syntax().mayHaveLost(name)) {
      String noun = NOUNS.getOrDefault(kind, "stage");
      List<String> known =
          parsed.symbols().blocks(kind).stream().map(it -> it.getHead().getName()).toList();
      findings.add(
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

  Value valueOf(Symbol symbol) {
    return values.getOrDefault(symbol, Value.invalid());
  }

  /** Whether a name's value depends on the state. */
  boolean isVariable(Symbol symbol) {
    return variables.contains(symbol);
  }

  /** The first reference in an expression to something that depends on the state. */
  Optional<Reference> firstVariableIn(Expression expression) {
    return EcoreUtil2.eAllOfType(expression, Reference.class).stream()
        .filter(reference -> Symbols.target(reference).filter(this::isVariable).isPresent())
        .findFirst();
  }

  /** The keys of the names in rates that the model does not define. */
  Set<String> openNames() {
    return Collections.unmodifiableSet(openNames);
  }

  List<InputConstant> missingInputs() {
    return EcoreUtil2.typeSelect(parsed.symbols().all(), InputConstant.class).stream()
        .filter(input -> settings.get(input.getName()).isEmpty())
        .toList();
  }

  int lineOf(EObject part) {
    return parsed.source().lineAt(Nodes.head(part).offset());
  }

  /** Notes that the lack of a SPACE has been reported, which explains its undefined variables. */
  void excuseStateVariables() {
    spaceIsLate = true;
  }

  /** Reports a declaration whose name is taken. */
  void checkUnique(Symbol symbol) {
    String name = symbol.getName();
    Span place = Nodes.head(symbol);
    parsed
        .symbols()
        .find(name, place.offset())
        .filter(earlier -> !(earlier instanceof Predefined || earlier instanceof BlockName))
        .filter(earlier -> !(isOption(symbol) && isOption(earlier)))
        .ifPresent(
            earlier ->
                findings.error(
                    Code.DUPLICATE,
                    place,
                    "%s is already defined, in line %s".formatted(name, lineOf(earlier))));
  }

  boolean isOption(Symbol symbol) {
    return (symbol instanceof Definition || symbol instanceof InputConstant)
        && !isVariable(symbol)
        && OptionConstant.named(symbol.getName()).isPresent();
  }

  /** The value to go on with for a name that is not defined, which is reported the first time. */
  Value undefined(Reference reference) {
    String name = Nodes.name(reference);
    List<Symbol> elsewhere = parsed.symbols().named(name);
    boolean isOpen =
        elsewhere.isEmpty()
            && reference.getArguments() == null
            && EcoreUtil2.getContainerOfType(reference, Rate.class) != null;
    if (isOpen) {
      openNames.add(Symbols.key(name));
      Optional<Value> given = settings.get(name).map(Value::number);
      if (given.isPresent() || quotedNames.containsKey(Symbols.key(name))) {
        return given.orElse(new Value.Unknown(Type.NUMBER));
      }
    }
    Code code = isOpen ? Code.OPEN_RATE : Code.UNDEFINED_NAME;
    // An open rate may be only a warning, so it must not stand in for an error.
    boolean isNew =
        !reported.contains(Code.UNDEFINED_NAME + Symbols.key(name))
            && reported.add(code + Symbols.key(name));
    if (isNew && !isExcused(name, elsewhere)) {
      Span place = Nodes.head(reference);
      List<String> visible =
          parsed.symbols().visibleAt(place.offset()).stream()
              .filter(it -> !(it instanceof BlockName))
              .map(Symbol::getName)
              .filter(it -> !it.equalsIgnoreCase(name))
              .toList();
      findings.add(
          Diagnostic.error(code, place, whyUndefined(reference, name, elsewhere))
              .suggesting(name, elsewhere.isEmpty() ? visible : List.of()));
    }
    return Value.invalid();
  }

  private boolean isExcused(String name, List<Symbol> elsewhere) {
    boolean mayBeState =
        elsewhere.isEmpty()
            ? parsed.symbols().all().stream().noneMatch(StateVariable.class::isInstance)
            : elsewhere.get(0) instanceof StateVariable;
    return parsed.syntax().mayHaveLost(name) || (spaceIsLate && mayBeState);
  }

  private String whyUndefined(Reference reference, String name, List<Symbol> elsewhere) {
    if (elsewhere.isEmpty()) {
      if (quotedNames.containsKey(Symbols.key(name))) {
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
      return "%s is known only inside its FOR loop, in line %s".formatted(name, lineOf(symbol));
    }
    return symbol.equals(EcoreUtil2.getContainerOfType(reference, Symbol.class))
        ? name + " cannot be defined in terms of itself"
        : "%s is used before its definition, in line %s".formatted(name, lineOf(symbol));
  }
}
