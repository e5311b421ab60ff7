package org.relmodel.formats.sure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.relmodel.analysis.model.SweptName;
import org.relmodel.analysis.source.Code;
import org.relmodel.analysis.source.Diagnostic;
import org.relmodel.analysis.source.Names;
import org.relmodel.engine.expr.Rational;
import org.relmodel.engine.expr.Relation;
import org.relmodel.engine.model.Span;

/**
 * Carries out SURE's statements one by one. Those that name states are left to a {@link
 * RunGraphBuilder}.
 */
final class SureInterpreter {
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

  final SureConstants constants;
  final List<Diagnostic> diagnostics = new ArrayList<>();

  /** The names of INPUT that have no value, with their places. */
  final Map<String, Span> missing = new LinkedHashMap<>();

  /** By the key of each name that a statement sets or needs, its first place. */
  final Map<String, Span> named = new LinkedHashMap<>();

  /** The statements that a value from outside overrides, with the names that each sets. */
  final Map<Span, List<String>> overridden = new LinkedHashMap<>();

  final List<Incompatibility> incompatibilities = new ArrayList<>();

  private final String text;
  private final Optional<RunGraphBuilder> diagram;
  private Optional<VariableRange> range = Optional.empty();

  /** Without a diagram, a statement that names states is a mistake. */
  SureInterpreter(String text, SureConstants constants, Optional<RunGraphBuilder> diagram) {
    this.text = text;
    this.constants = constants;
    this.diagram = diagram;
  }

  void execute(Span statement) {
    try {
      SureLexer words = new SureLexer(text, statement);
      execute(words, true);
      words.requireEnd();
    } catch (StatementException mistake) {
      diagnostics.add(mistake.diagnostic);
    }
  }

  /** The variable, unless there is none or it has been given a value. To be asked last. */
  Optional<SweptName> variable() {
    try {
      return range.map(it -> it.with(constants.valueOf("POINTS").orElse(DEFAULT_POINTS)));
    } catch (StatementException mistake) {
      diagnostics.add(mistake.diagnostic);
      return Optional.empty();
    }
  }

  /** Where it is not certain that a statement counts, what it defines is unknown. */
  private void execute(SureLexer words, boolean isCertain) {
    Span head = words.place();
    if (words.isNumber()) {
      diagram(head, "a transition")
          .transition(words, calculator(words, Code.OPEN_RATE), constants.version());
      return;
    } else if (words.is("@")) {
      throw leesMethod(head);
    } else if (!words.isName()) {
      throw new StatementException(
          Code.SYNTAX, head, "a statement cannot begin with " + words.take());
    }
    String name = words.take();
    String key = Names.key(name);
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

  private RunGraphBuilder diagram(Span place, String what) {
    return diagram.orElseThrow(
        () ->
            new StatementException(
                Code.UNSOLVABLE,
                place,
                what + " names states by SURE's numbers, which only an export has"));
  }

  private static StatementException leesMethod(Span place) {
    return new StatementException(
        Code.UNSOLVABLE,
        place,
        "LEE's method is not supported; give each recovery as <mean, deviation, fraction>");
  }

  private void command(String key, Span head, SureLexer words, boolean isCertain) {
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
          throw new StatementException(
              Code.UNSOLVABLE,
              head,
              key + " is supported only as a statement of its own in a SURE file");
      default ->
          throw new StatementException(
              Code.SYNTAX,
              head,
              "%s is no command of SURE; a definition is written %1$s = value;".formatted(key));
    }
  }

  private void define(String name, Span head, SureLexer words, boolean isCertain) {
    String key = Names.key(name);
    mention(name, head);
    SureEvaluator calculator = calculator(words, Code.UNDEFINED_NAME);
    Optional<Rational> value;
    try {
      value = calculator.expression().filter(unused -> isCertain);
      if (words.takes("TO")) {
        range(name, head, words, value);
        value = constants.swept(name);
      }
    } catch (StatementException mistake) {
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
      range = range.map(VariableRange::withoutStep);
    }
  }

  private void range(String name, Span head, SureLexer words, Optional<Rational> first) {
    SureEvaluator calculator = calculator(words, Code.UNDEFINED_NAME);
    boolean multiplies = !words.takes("+") && words.takes("*");
    Optional<Rational> last = calculator.expression();
    boolean hasStep = words.takes("BY");
    Optional<Rational> step = hasStep ? calculator.expression() : Optional.empty();
    if (constants.given(name).or(() -> constants.swept(name)).isPresent()) {
      return;
    }
    if (range.isPresent()) {
      throw new StatementException(
          Code.DUPLICATE, head, "a run has one variable, and this one's is " + range.get().name());
    }
    if (first.isPresent() && last.isPresent() && hasStep == step.isPresent()) {
      range =
          Optional.of(
              new VariableRange(
                  name, words.since(head.offset()), first.get(), last.get(), multiplies, step));
    }
  }

  private void conditional(SureLexer words, boolean isCertain) {
    boolean isDecided = isCertain;
    do {
      SureEvaluator calculator = calculator(words, Code.UNDEFINED_NAME);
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

  private void input(Span head, SureLexer words) {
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
  private void run(Span head, SureLexer words) {
    if (diagram.isEmpty() || !diagram.get().endsAt(head)) {
      throw new StatementException(
          Code.UNSOLVABLE, head, "RUN is supported only as a statement of its own in a SURE file");
    }
    if (words.takes("(")) {
      SureEvaluator calculator = calculator(words, Code.UNDEFINED_NAME);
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
        throw new StatementException(
            Code.MISSING_SEMICOLON, head.atEnd(), "a ; is missing after RUN");
      }
      diagnostics.add(
          Diagnostic.note(file, "RUN writes no file here; the results go to the output"));
    }
  }

  private SureEvaluator calculator(SureLexer words, Code ifUndefined) {
    return new SureEvaluator(
        words,
        (name, place) -> {
          String key = Names.key(name);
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
    return named.putIfAbsent(Names.key(name), place) == null;
  }

  static boolean isSetting(String key) {
    return SETTINGS.contains(key) || IDLE.containsKey(key);
  }
}
