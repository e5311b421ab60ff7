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
 * Executes SURE's statements one by one. Those that name states are left to a {@link
 * RunGraphBuilder}.
 */
final class SureInterpreter {
  private static final Rational DEFAULT_POINTS = Rational.of(25);

  /** The settings that have no effect here, and why. */
  private static final Map<String, String> IGNORED_SETTINGS =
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
  private final Optional<RunGraphBuilder> builder;
  private Optional<VariableRange> range = Optional.empty();

  /** Without a graph builder, a statement that names states is an error. */
  SureInterpreter(String text, SureConstants constants, Optional<RunGraphBuilder> builder) {
    this.text = text;
    this.constants = constants;
    this.builder = builder;
  }

  void execute(Span statement) {
    try {
      SureLexer lexer = new SureLexer(text, statement);
      execute(lexer, true);
      lexer.requireEnd();
    } catch (StatementException error) {
      diagnostics.add(error.diagnostic);
    }
  }

  /**
   * The variable, unless there is none or it has been given a value. Call this after the last
   * statement.
   */
  Optional<SweptName> variable() {
    try {
      return range.map(it -> it.with(constants.valueOf("POINTS").orElse(DEFAULT_POINTS)));
    } catch (StatementException error) {
      diagnostics.add(error.diagnostic);
      return Optional.empty();
    }
  }

  /**
   * Executes a statement. Under an IF whose condition is unknown, {@code isCertain} is false, and
   * what the statement defines gets an unknown value.
   */
  private void execute(SureLexer lexer, boolean isCertain) {
    Span head = lexer.place();
    if (lexer.isNumber()) {
      requireBuilder(head, "a transition")
          .transition(lexer, evaluator(lexer, Code.OPEN_RATE), constants.version());
      return;
    } else if (lexer.is("@")) {
      throw leesMethod(head);
    } else if (!lexer.isName()) {
      throw new StatementException(
          Code.SYNTAX, head, "a statement cannot begin with " + lexer.take());
    }
    String name = lexer.take();
    String key = Names.key(name);
    if (key.equals("START")
        || (key.startsWith("PRUNESTA") && "PRUNESTATES".startsWith(key))
        || (key.startsWith("INITIAL_P") && "INITIAL_PROBS".startsWith(key))) {
      requireBuilder(head, key).setting(key, lexer, head, evaluator(lexer, Code.UNDEFINED_NAME));
    } else if (lexer.accept("=")) {
      define(name, head, lexer, isCertain);
    } else {
      command(key, head, lexer, isCertain);
    }
  }

  private RunGraphBuilder requireBuilder(Span place, String what) {
    return builder.orElseThrow(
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

  private void command(String key, Span head, SureLexer lexer, boolean isCertain) {
    switch (key) {
      case "IF" -> conditional(lexer, isCertain);
      case "INPUT" -> input(head, lexer);
      case "RUN" -> run(head, lexer);
      case "SHOW", "CALC", "PLOT", "LINEAR" -> {
        diagnostics.add(Diagnostic.note(head, key + " is passed over: it changes no answer"));
        lexer.skipStatement();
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

  private void define(String name, Span head, SureLexer lexer, boolean isCertain) {
    String key = Names.key(name);
    mention(name, head);
    SureEvaluator evaluator = evaluator(lexer, Code.UNDEFINED_NAME);
    Optional<Rational> value;
    try {
      value = evaluator.expression().filter(unused -> isCertain);
      if (lexer.accept("TO")) {
        range(name, head, lexer, value);
        value = constants.swept(name);
      }
    } catch (StatementException error) {
      constants.define(name, Optional.empty());
      throw error;
    }
    set(name, value);
    constants
        .given(name)
        .ifPresent(it -> overridden.put(lexer.since(head.offset()), List.of(name)));
    if (IGNORED_SETTINGS.containsKey(key)) {
      diagnostics.add(
          Diagnostic.note(head, key + " changes nothing here: " + IGNORED_SETTINGS.get(key)));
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

  private void range(String name, Span head, SureLexer lexer, Optional<Rational> first) {
    SureEvaluator evaluator = evaluator(lexer, Code.UNDEFINED_NAME);
    boolean multiplies = !lexer.accept("+") && lexer.accept("*");
    Optional<Rational> last = evaluator.expression();
    boolean hasStep = lexer.accept("BY");
    Optional<Rational> step = hasStep ? evaluator.expression() : Optional.empty();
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
                  name, lexer.since(head.offset()), first.get(), last.get(), multiplies, step));
    }
  }

  private void conditional(SureLexer lexer, boolean isCertain) {
    boolean isDecided = isCertain;
    do {
      SureEvaluator evaluator = evaluator(lexer, Code.UNDEFINED_NAME);
      Optional<Rational> left = evaluator.expression();
      Relation relation =
          Arrays.stream(Relation.values())
              .filter(it -> lexer.is(it.symbol()))
              .findAny()
              .orElseThrow(() -> lexer.missing("a comparison"));
      lexer.advance();
      Optional<Boolean> holds =
          evaluator.expression().flatMap(right -> left.map(it -> relation.holds(it, right)));
      lexer.require("THEN");
      if (!holds.orElse(true)) {
        lexer.skipStatement();
        return;
      }
      isDecided &= holds.isPresent();
    } while (lexer.accept("IF"));
    execute(lexer, isDecided);
  }

  private void input(Span head, SureLexer lexer) {
    List<String> names = new ArrayList<>();
    boolean isOverridden = false;
    do {
      Span place = lexer.place();
      String name = lexer.takeName();
      mention(name, place);
      constants.define(name, Optional.empty());
      Optional<Rational> value = constants.given(name);
      names.add(name);
      isOverridden |= value.isPresent();
      if (value.isEmpty()) {
        missing.putIfAbsent(name, place);
      }
    } while (lexer.accept(","));
    if (isOverridden) {
      overridden.put(lexer.since(head.offset()), names);
    }
  }

  /**
   * Reads the options of RUN. {@link RunSplitter} has already made it the last statement of a run.
   */
  private void run(Span head, SureLexer lexer) {
    if (builder.isEmpty() || !builder.get().endsAt(head)) {
      throw new StatementException(
          Code.UNSOLVABLE, head, "RUN is supported only as a statement of its own in a SURE file");
    }
    if (lexer.accept("(")) {
      SureEvaluator evaluator = evaluator(lexer, Code.UNDEFINED_NAME);
      if (!lexer.is(",")) {
        set("POINTS", evaluator.expression());
      }
      if (lexer.accept(",")) {
        constants.define("LIST", evaluator.expression());
      }
      lexer.require(")");
    }
    if (!lexer.isAtEnd()) {
      Span file = lexer.place();
      lexer.advance();
      String rest =
          text.substring(file.offset(), Math.max(file.end(), lexer.skipStatement().end()));
      if (!rest.matches("[^\\s=,]+")
          || text.substring(head.end(), file.offset()).matches("(?s).*[\r\n].*")) {
        throw new StatementException(
            Code.MISSING_SEMICOLON, head.atEnd(), "a ; is missing after RUN");
      }
      diagnostics.add(
          Diagnostic.note(file, "RUN writes no file here; the results go to the output"));
    }
  }

  private SureEvaluator evaluator(SureLexer lexer, Code ifUndefined) {
    return new SureEvaluator(
        lexer,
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
                            + (constants.expired.contains(key)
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
    return SETTINGS.contains(key) || IGNORED_SETTINGS.containsKey(key);
  }
}
