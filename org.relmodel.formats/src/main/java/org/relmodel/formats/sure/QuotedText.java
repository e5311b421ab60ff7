package org.relmodel.formats.sure;

import static java.util.stream.Collectors.joining;

import com.google.common.collect.Maps;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.relmodel.analysis.model.Settings;
import org.relmodel.analysis.model.SweptName;
import org.relmodel.analysis.source.Code;
import org.relmodel.analysis.source.Diagnostic;
import org.relmodel.analysis.source.Names;
import org.relmodel.engine.expr.Rational;
import org.relmodel.engine.model.Span;

/**
 * Interprets the quoted text of a model as SURE would in the export: between the model's own
 * constants, whose values it can read and replace.
 */
public final class QuotedText {
  private final SureInterpreter interpreter;
  private final boolean hasText;
  private final Deque<Span> waiting = new ArrayDeque<>();
  private Optional<SweptName> variable = Optional.empty();

  /**
   * Prepares to read the text.
   *
   * @param quotations their places, with their quotation marks
   */
  public QuotedText(String model, List<Span> quotations, Settings given) {
    char[] masked = new char[quotations.isEmpty() ? 0 : model.length()];
    Arrays.fill(masked, ' ');
    quotations.forEach(
        it -> model.getChars(it.offset() + 1, it.end() - 1, masked, it.offset() + 1));
    String text = new String(masked);
    interpreter = new SureInterpreter(text, new SureConstants(given), Optional.empty());
    List<Span> statements = new ArrayList<>();
    try {
      SureLexer.split(text, new Span(0, text.length()), statements);
    } catch (StatementException unclosed) {
      interpreter.diagnostics.add(unclosed.diagnostic);
    }
    waiting.addAll(statements);
    hasText = !statements.isEmpty();
    if (hasText && text.indexOf(';', waiting.getLast().end()) < 0) {
      interpreter.diagnostics.add(
          Diagnostic.error(
              Code.MISSING_SEMICOLON,
              waiting.getLast().atEnd(),
              "a ; is missing inside the quotation marks"));
    }
  }

  /** Executes the statements that begin before an offset. */
  public void readUpTo(int offset) {
    while (!waiting.isEmpty() && waiting.element().offset() < offset) {
      interpreter.execute(waiting.remove());
    }
  }

  public void readRest() {
    readUpTo(Integer.MAX_VALUE);
    variable = interpreter.variable();
  }

  /** Makes a constant of the model known to the text that follows it. */
  public void define(String name, Optional<Rational> value) {
    interpreter.constants.define(name, value);
  }

  public boolean isEmpty() {
    return !hasText;
  }

  /** Whether the text has set anything so far. */
  public boolean setsAnything() {
    return !interpreter.named.isEmpty();
  }

  /** Whether the text sets or reads a name. */
  public boolean names(String name) {
    return interpreter.named.containsKey(Names.key(name));
  }

  /** The keys of those names. */
  public Set<String> names() {
    return Collections.unmodifiableSet(interpreter.named.keySet());
  }

  /** The keys of the names that the text sets or reads, with their places. */
  public Map<String, Span> constants() {
    return Collections.unmodifiableMap(interpreter.named);
  }

  /** Whether the text or the model has defined a name so far. */
  public boolean defines(String name) {
    return interpreter.constants.has(name);
  }

  /**
   * The value of a name. It is also empty if the name depends on an INPUT with no value, or on the
   * variable.
   */
  public Optional<Rational> valueOf(String name) {
    return interpreter.constants.valueOf(name);
  }

  public Optional<SweptName> variable() {
    return variable;
  }

  /** The names of its INPUTs that have no value, and their places. */
  public Map<String, Span> missing() {
    return Collections.unmodifiableMap(interpreter.missing);
  }

  /**
   * The statements that a value from outside overrides, by their places, each rewritten with that
   * value.
   *
   * @param spelling how to write each name
   */
  public Map<Span, String> overridden(UnaryOperator<String> spelling) {
    return Maps.transformValues(
        Collections.unmodifiableMap(interpreter.overridden),
        names ->
            names.stream().map(it -> statement(it, spelling.apply(it))).collect(joining("; ")));
  }

  private String statement(String name, String spelt) {
    return interpreter
        .constants
        .given(name)
        .map(value -> spelt + " = " + WinSureDialect.number(value))
        .orElse("INPUT " + spelt);
  }

  /** What WinSURE would refuse or misread in the statements that were executed. */
  public List<Incompatibility> incompatibilities() {
    return Collections.unmodifiableList(interpreter.incompatibilities);
  }

  /** The errors and notes of the text, which matter only when the model is solved. */
  public List<Diagnostic> diagnostics() {
    return Collections.unmodifiableList(interpreter.diagnostics);
  }
}
