package org.relmodel.dsl.sure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.relmodel.dsl.source.Code;
import org.relmodel.dsl.source.Diagnostic;
import org.relmodel.engine.expr.Rational;
import org.relmodel.engine.expr.Relation;
import org.relmodel.engine.model.Span;

/**
 * Carries out SURE's statements one by one. Those that name states are left to a {@link Diagram}.
 */
final class Interpreter {
  private static final Rational DEFAULT_POINTS = Rational.of(25);

  /** The settings that mean nothing here, and why. */
  private static final Map<String, String> IDLE =
      Map.of(
          "TRUNC", "loops are summed in full",
          "QTCALC", "Q(T) is always summed to the tolerance",
          "LBFACT", "the lower bound has no free parameter",
          "AUTOPRUNE", "what is left out is always within the tolerance",
          "WARNDIG", "--tolerance says when an interval is too wide");

  private static final Set<String> SETTINGS =
      Set.of("POINTS", "PRUNE", "LIST", "ECHO", "AUTOFAST", "START");

  final Constants constants;
  final List<Diagnostic> diagnostics = new ArrayList<>();

  /** The names of INPUT that have no value, with their places. */
  final Map<String, Span> missing = new LinkedHashMap<>();

  /** By the key of each name that a statement sets or needs, its first place. */
  final Map<String, Span> named = new LinkedHashMap<>();

  /** The statements that a value from outside overrides, with the names that each sets. */
  final Map<Span, List<String>> overridden = new LinkedHashMap<>();

  final List<Incompatibility> incompatibilities = new ArrayList<>();

  private final String text;
  private final Optional<Diagram> diagram;
  private Optional<SweptName.Range> range = Optional.empty();

  /** Without a diagram, a statement that names states is a mistake. */
  Interpreter(String text, Constants constants, Optional<Diagram> diagram) {
    this.text = text;
    this.constants = constants;
    this.diagram = diagram;
  }

  void execute(Span statement) {
    try {
      Words words = new Words(text, statement);
      execute(words, true);
      words.requireEnd();
    } catch (Mistake mistake) {
      diagnostics.add(mistake.diagnostic);
    }
  }

  /** The variable, unless there is none or it has been given a value. To be asked last. */
  Optional<SweptName> variable() {
    try {
      return range.map(it -> it.with(constants.valueOf("POINTS").orElse(DEFAULT_POINTS)));
    } catch (Mistake mistake) {
      diagnostics.add(mistake.diagnostic);
      return Optional.empty();
    }
  }

  /** Where it is not certain that a statement counts, what it defines is unknown. */
  private void execute(Words words, boolean isCertain) {
    Span head = words.place();
    if (words.isNumber()) {
      diagram(head, "a transition")
          .transition(words, calculator(words, Code.OPEN_RATE), constants.version());
      return;
    } else if (words.is("@")) {
      throw leesMethod(head);
    } else if (!words.isName()) {
      throw new Mistake(Code.SYNTAX, head, "a statement cannot begin with " + words.take());
    }
    String name = words.take();
    String key = Constants.key(name);
    if (key.equals("START")
        || (key.startsWith("PRUNESTA") && "PRUNESTATES".startsWith(key))
        || (key.startsWith("INITIAL_P") && "INITIAL_PROBS".startsWith(key))) {
      diagram(head, key).setting(key, words, head, calculator(words, Code.UNDEFINED_NAME));
    } else if (words.takes("=")) {
      define(name, head, words, isCertain);
    } else {
      command(key, head, words, isCertain);
    }
  }

  private Diagram diagram(Span place, String what) {
    return diagram.orElseThrow(
        () ->
            new Mistake(
                Code.UNSOLVABLE,
                place,
                what + " names states by SURE's numbers, which only an export has"));
  }

  private static Mistake leesMethod(Span place) {
    return new Mistake(
        Code.UNSOLVABLE,
        place,
        "LEE's method is not supported; give each recovery as <mean, deviation, fraction>");
  }

  private void command(String key, Span head, Words words, boolean isCertain) {
    switch (key) {
      case "IF" -> conditional(words, isCertain);
      case "INPUT" -> input(head, words);
      case "RUN" -> run(head, words);
      case "SHOW", "CALC", "PLOT", "LINEAR" -> {
        diagnostics.add(Diagnostic.note(head, key + " is passed over: it changes no answer"));
        words.skipStatement();
      }
      case "LEE" -> throw leesMethod(head);
      case "READ", "READ0", "ORPROB", "CLEAR", "EXIT" ->
          throw new Mistake(
              Code.UNSOLVABLE,
              head,
              key + " is supported only as a statement of its own in a SURE file");
      default ->
          throw new Mistake(
              Code.SYNTAX,
              head,
              "%s is no command of SURE; a definition is written %1$s = value;".formatted(key));
    }
  }

  private void define(String name, Span head, Words words, boolean isCertain) {
    String key = Constants.key(name);
    mention(name, head);
    Calculator calculator = calculator(words, Code.UNDEFINED_NAME);
    Optional<Rational> value;
    try {
      value = calculator.expression().filter(unused -> isCertain);
      if (words.takes("TO")) {
        range(name, head, words, value);
        value = constants.swept(name);
      }
    } catch (Mistake mistake) {
      constants.define(name, Optional.empty());
      throw mistake;
    }
    set(name, value);
    constants
        .given(name)
        .ifPresent(it -> overridden.put(words.since(head.offset()), List.of(name)));
    if (IDLE.containsKey(key)) {
      diagnostics.add(Diagnostic.note(head, key + " changes nothing here: " + IDLE.get(key)));
    } else if (key.equals("LIST") && value.filter(it -> it.doubleValue() > 2).isPresent()) {
      diagnostics.add(
          Diagnostic.note(
              head, "LIST lists no live states or paths here, and writes no .ini file"));
    }
  }

  /** BY only sets the count of points, so a later POINTS takes its place. */
  private void set(String name, Optional<Rational> value) {
    constants.define(name, value);
    if (name.equalsIgnoreCase("POINTS")) {
      range = range.map(SweptName.Range::withoutStep);
    }
  }

  private void range(String name, Span head, Words words, Optional<Rational> first) {
    Calculator calculator = calculator(words, Code.UNDEFINED_NAME);
    boolean multiplies = !words.takes("+") && words.takes("*");
    Optional<Rational> last = calculator.expression();
    boolean hasStep = words.takes("BY");
    Optional<Rational> step = hasStep ? calculator.expression() : Optional.empty();
    if (constants.given(name).or(() -> constants.swept(name)).isPresent()) {
      return;
    }
    if (range.isPresent()) {
      throw new Mistake(
          Code.DUPLICATE, head, "a run has one variable, and this one's is " + range.get().name());
    }
    if (first.isPresent() && last.isPresent() && hasStep == step.isPresent()) {
      range =
          Optional.of(
              new SweptName.Range(
                  name, words.since(head.offset()), first.get(), last.get(), multiplies, step));
    }
  }

  private void conditional(Words words, boolean isCertain) {
    boolean isDecided = isCertain;
    do {
      Calculator calculator = calculator(words, Code.UNDEFINED_NAME);
      Optional<Rational> left = calculator.expression();
      Relation relation =
          Arrays.stream(Relation.values())
              .filter(it -> words.is(it.symbol()))
              .findAny()
              .orElseThrow(() -> words.missing("a comparison"));
      words.advance();
      Optional<Boolean> holds =
          calculator.expression().flatMap(right -> left.map(it -> relation.holds(it, right)));
      words.require("THEN");
      if (!holds.orElse(true)) {
        words.skipStatement();
        return;
      }
      isDecided &= holds.isPresent();
    } while (words.takes("IF"));
    execute(words, isDecided);
  }

  private void input(Span head, Words words) {
    List<String> names = new ArrayList<>();
    boolean isOverridden = false;
    do {
      Span place = words.place();
      String name = words.takeName();
      mention(name, place);
      constants.define(name, Optional.empty());
      Optional<Rational> value = constants.given(name);
      names.add(name);
      isOverridden |= value.isPresent();
      if (value.isEmpty()) {
        missing.putIfAbsent(name, place);
      }
    } while (words.takes(","));
    if (isOverridden) {
      overridden.put(words.since(head.offset()), names);
    }
  }

  /** Only its options: the reader has already made it the last statement of a run. */
  private void run(Span head, Words words) {
    if (diagram.isEmpty() || !diagram.get().endsAt(head)) {
      throw new Mistake(
          Code.UNSOLVABLE, head, "RUN is supported only as a statement of its own in a SURE file");
    }
    if (words.takes("(")) {
      Calculator calculator = calculator(words, Code.UNDEFINED_NAME);
      if (!words.is(",")) {
        set("POINTS", calculator.expression());
      }
      if (words.takes(",")) {
        constants.define("LIST", calculator.expression());
      }
      words.require(")");
    }
    if (!words.isAtEnd()) {
      Span file = words.place();
      words.advance();
      String rest =
          text.substring(file.offset(), Math.max(file.end(), words.skipStatement().end()));
      if (!rest.matches("[^\\s=,]+")
          || text.substring(head.end(), file.offset()).matches("(?s).*[\r\n].*")) {
        throw new Mistake(Code.MISSING_SEMICOLON, head.atEnd(), "a ; is missing after RUN");
      }
      diagnostics.add(
          Diagnostic.note(file, "RUN writes no file here; the results go to the output"));
    }
  }

  private Calculator calculator(Words words, Code ifUndefined) {
    return new Calculator(
        words,
        (name, place) -> {
          String key = Constants.key(name);
          boolean isNew = mention(name, place);
          if (constants.has(name)) {
            return constants.valueOf(name);
          } else if (key.equals("TIME")) {
            return Optional.of(SureRun.DEFAULT_TIME);
          } else if (isNew) {
            diagnostics.add(
                Diagnostic.error(
                        ifUndefined,
                        place,
                        name
                            + (constants.lapsed.contains(key)
                                ? " depended on the variable of an earlier run, and must be defined again"
                                : " is not defined"))
                    .suggesting(name, constants.all().keySet()));
          }
          return Optional.empty();
        },
        incompatibilities::add);
  }

  /** Records a use of a constant's name, and tells whether it is the first. */
  private boolean mention(String name, Span place) {
    if (WinSureDialect.isReserved(name)) {
      incompatibilities.add(new Incompatibility(Incompatibility.Kind.RESERVED_NAME, place));
    }
    return named.putIfAbsent(Constants.key(name), place) == null;
  }

  static boolean isSetting(String key) {
    return SETTINGS.contains(key) || IDLE.containsKey(key);
  }
}
