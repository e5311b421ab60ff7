package org.relmodel.formats.sure;

import com.google.common.collect.Streams;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.relmodel.analysis.model.Settings;
import org.relmodel.analysis.model.Syntax;
import org.relmodel.analysis.model.Syntax.Kind;
import org.relmodel.analysis.model.Syntax.Term;
import org.relmodel.analysis.source.Names;
import org.relmodel.analysis.source.Prose;
import org.relmodel.engine.model.Span;

/**
 * The editing services of a SURE file. A constant has the value that it has where the cursor is.
 */
record SureSyntax(SureScript script, Settings given) implements Syntax {
  private static final int MAX_DETAIL = 120;

  private String ownText() {
    return script.sources().main().plain();
  }

  /** With several runs, each has an entry that holds its statements. */
  @Override
  public List<Entry> outline() {
    List<List<Entry>> runs = new ArrayList<>(List.of(new ArrayList<>()));
    for (Span span : SureStatement.allIn(ownText())) {
      SureStatement statement = SureStatement.of(ownText(), span);
      runs.get(runs.size() - 1).addAll(entries(statement, span));
      if (statement.key(0).equals("RUN") && !statement.isDefinition()) {
        runs.add(new ArrayList<>());
      }
    }
    List<Entry> afterLastRun = runs.remove(runs.size() - 1);
    Stream<Entry> ofRuns =
        runs.size() < 2
            ? runs.stream().flatMap(List::stream)
            : IntStream.range(0, runs.size()).mapToObj(at -> run(at + 1, runs.get(at)));
    return Stream.concat(ofRuns, afterLastRun.stream()).toList();
  }

  private static Entry run(int number, List<Entry> entries) {
    Entry last = entries.get(entries.size() - 1);
    return new Entry(
        "Run " + number,
        "",
        Kind.KEYWORD,
        entries.get(0).span().through(last.span()),
        last.head(),
        entries);
  }

  private List<Entry> entries(SureStatement statement, Span span) {
    int body = statement.body();
    List<Span> spans = statement.spans();
    if (statement.isTransition()
        && statement.key(body + 1).equals(",")
        && statement.key(body + 3).equals("=")) {
      return List.of(
          new Entry(
              statement.key(body) + ", " + statement.key(body + 2),
              after(spans.get(body + 3), span),
              Kind.STATE,
              span,
              spans.get(body),
              List.of()));
    }
    List<Entry> declared =
        IntStream.range(0, spans.size())
            .filter(statement::declares)
            .mapToObj(
                at ->
                    new Entry(
                        statement.tokens().get(at),
                        statement.isDefinition() ? after(spans.get(at + 1), span) : "INPUT",
                        Kind.CONSTANT,
                        statement.isDefinition() ? span : spans.get(at),
                        spans.get(at),
                        List.of()))
            .toList();
    return declared.isEmpty()
        ? List.of(new Entry(brief(span), "", Kind.KEYWORD, span, spans.get(0), List.of()))
        : declared;
  }

  private String after(Span token, Span statement) {
    return brief(token.atEnd().through(statement.atEnd()));
  }

  private String brief(Span span) {
    return StringUtils.abbreviate(
        StringUtils.normalizeSpace(script.text().substring(span.offset(), span.end())), MAX_DETAIL);
  }

  @Override
  public List<Term> proposalsAt(int offset) {
    SureStatement before =
        statementAt(offset)
            .filter(it -> it.offset() < offset)
            .map(it -> SureStatement.of(ownText(), new Span(it.offset(), offset - it.offset())))
            .orElse(new SureStatement(List.of(), List.of()));
    int count = before.tokens().size();
    if (count == before.body()) {
      return Stream.concat(SureVocabulary.COMMANDS.stream(), SureVocabulary.SETTINGS.stream())
          .toList();
    } else if (before.endsValue(count - 1)) {
      return afterValue(before);
    }
    boolean namesState = before.isTransition() && count <= before.body() + 3;
    if (namesState || before.namesFile() || before.key(before.body()).equals("INPUT")) {
      return List.of();
    }
    boolean mayBeFast = before.isTransition() && before.key(count - 1).equals("=");
    return Stream.of(
            constantsBefore(offset).values().stream(),
            SureVocabulary.FUNCTIONS.stream(),
            Stream.of(SureVocabulary.FAST).filter(unused -> mayBeFast))
        .flatMap(it -> it)
        .toList();
  }

  private static List<Term> afterValue(SureStatement before) {
    if (before.isDefinition()) {
      List<String> keys = before.tokens().stream().map(Names::key).toList();
      return keys.contains("BY")
          ? List.of()
          : List.of(keys.contains("TO") ? SureVocabulary.BY : SureVocabulary.TO);
    }
    return before.key(before.body()).equals("IF") ? List.of(SureVocabulary.THEN) : List.of();
  }

  /** The statement that an offset is in, or whose semicolon is still to come. */
  private Optional<Span> statementAt(int offset) {
    return Streams.findLast(
            SureStatement.allIn(ownText()).stream().takeWhile(it -> it.offset() <= offset))
        .filter(
            it ->
                offset <= it.end()
                    || new SureLexer(ownText(), new Span(it.end(), offset - it.end())).isAtEnd());
  }

  @Override
  public Optional<Term> termAt(int offset) {
    return statementAt(offset)
        .flatMap(
            span -> {
              SureStatement statement = SureStatement.of(ownText(), span);
              return IntStream.range(0, statement.namesFile() ? 1 : statement.tokens().size())
                  .filter(at -> statement.spans().get(at).touches(new Span(offset, 0)))
                  .mapToObj(at -> term(statement, at, span))
                  .flatMap(Optional::stream)
                  .findFirst();
            });
  }

  private Optional<Term> term(SureStatement statement, int index, Span span) {
    String key = statement.key(index);
    if (statement.isTransition() && (index == statement.body() || index == statement.body() + 2)) {
      return Optional.of(state(key, span));
    } else if (!SureStatement.isName(key)) {
      return Optional.empty();
    }
    return Optional.ofNullable(
            constantsBefore(statement.declares(index) ? span.end() + 1 : span.offset()).get(key))
        .or(() -> SureVocabulary.find(key));
  }

  /**
   * Counts the transitions that are written in the run of a statement, whatever their IFs decide.
   */
  private Term state(String number, Span place) {
    int outgoing = 0;
    int incoming = 0;
    boolean isInRun = false;
    for (Span span : script.statements()) {
      SureStatement statement = SureStatement.of(script.text(), span);
      isInRun |= span.equals(place);
      if (statement.isTransition()) {
        outgoing += statement.key(statement.body()).equals(number) ? 1 : 0;
        incoming += statement.key(statement.body() + 2).equals(number) ? 1 : 0;
      } else if (statement.key(0).matches("RUN|CLEAR") && !statement.isDefinition()) {
        if (isInRun) {
          break;
        }
        outgoing = 0;
        incoming = 0;
      }
    }
    return new Term(
        number,
        Kind.STATE,
        (outgoing == 0 ? "death state " : "state ") + number,
        "%s in, and %s out."
            .formatted(Prose.count(incoming, "transition"), outgoing == 0 ? "none" : outgoing),
        Optional.empty());
  }

  /** By their keys, the constants after the statements that end before an offset. */
  private Map<String, Term> constantsBefore(int offset) {
    Map<String, Term> terms = new LinkedHashMap<>();
    SureConstants constants = new SureConstants(given);
    for (Span span : script.statements()) {
      if (span.end() <= ownText().length() && span.end() >= offset) {
        break;
      } else if (new SureLexer(script.text(), span).isNumber()) {
        continue;
      }
      SureStatement statement = SureStatement.of(script.text(), span);
      if (statement.key(0).equals("CLEAR") && !statement.isDefinition()) {
        constants = new SureConstants(given);
        terms.clear();
      }
      long version = constants.version();
      new SureInterpreter(script.text(), constants, Optional.empty()).execute(span);
      for (int at = 0; at < statement.tokens().size() && constants.version() != version; at++) {
        if (statement.declares(at)) {
          terms.put(statement.key(at), constant(statement, at, span, constants));
        }
      }
    }
    return terms;
  }

  /** One whose value depends on a range or on an INPUT is shown by its statement. */
  private Term constant(SureStatement statement, int index, Span span, SureConstants constants) {
    String name = statement.tokens().get(index);
    Span declaration = statement.spans().get(index).through(span.atEnd());
    return new Term(
        name,
        Kind.CONSTANT,
        constants.valueOf(name).map(it -> name + " = " + it).orElse(brief(span)),
        SureVocabulary.find(name)
            .filter(SureVocabulary.SETTINGS::contains)
            .map(Term::meaning)
            .orElse(""),
        Optional.of(declaration).filter(it -> it.end() <= ownText().length()));
  }
}
