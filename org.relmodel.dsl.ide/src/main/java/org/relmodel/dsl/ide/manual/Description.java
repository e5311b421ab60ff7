package org.relmodel.dsl.ide.manual;

import static java.util.stream.Collectors.joining;

import com.google.common.collect.Lists;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.relmodel.analysis.model.Syntax;
import org.relmodel.analysis.source.Names;
import org.relmodel.analysis.source.SourceText;
import org.relmodel.dsl.ast.BlockName;
import org.relmodel.dsl.ast.InputConstant;
import org.relmodel.dsl.ast.NamedBlock;
import org.relmodel.dsl.ast.PortLine;
import org.relmodel.dsl.ast.Predefined;
import org.relmodel.dsl.ast.StateVariable;
import org.relmodel.dsl.ast.Symbol;
import org.relmodel.dsl.ast.TypeBlock;
import org.relmodel.dsl.ast.UnitFault;
import org.relmodel.dsl.ast.UnitName;
import org.relmodel.dsl.generator.expression.Type;
import org.relmodel.dsl.generator.expression.Value;
import org.relmodel.dsl.generator.stages.BlockKind;
import org.relmodel.dsl.generator.stages.Property;
import org.relmodel.dsl.ide.Role;
import org.relmodel.dsl.ide.Snapshot;
import org.relmodel.dsl.scoping.SpecialFunction;
import org.relmodel.dsl.scoping.Symbols;
import org.relmodel.dsl.syntax.Lexeme;
import org.relmodel.dsl.syntax.Nodes;
import org.relmodel.dsl.syntax.TokenKind;
import org.relmodel.engine.care3.decomposition.FaultOutcome;
import org.relmodel.engine.expr.Expr;
import org.relmodel.engine.expr.Interval;
import org.relmodel.engine.expr.MathFunction;
import org.relmodel.engine.expr.Rational;
import org.relmodel.engine.model.Slot;
import org.relmodel.engine.model.Span;
import org.relmodel.report.figure.CoverageText;

/**
 * The description of a name, as the editors show it.
 *
 * @param summary one line in the language's own notation, such as {@code LAMBDA = 1E-4}
 * @param documentation Markdown; empty if there is none
 */
public record Description(String summary, String documentation) {
  private static final int SHOWN_ELEMENTS = 12;
  private static final int SHOWN_CHARACTERS = 120;
  private static final Pattern MARKUP =
      Pattern.compile("[\\\\`*_\\[\\]<>#|~&!$:@]|^[-+=]|(?<=^\\d{1,9})[.)]|(?<=www)\\.");

  public static Description of(Snapshot snapshot, Symbol symbol) {
    String name = symbol.getName();
    if (symbol instanceof Predefined) {
      return SpecialFunction.named(name)
          .map(it -> new Description(it.usage(), Manual.of(it)))
          .orElseGet(() -> new Description(name + "(x)", Manual.of(MathFunction.valueOf(name))));
    }
    String comment =
        Symbols.prompt(symbol)
            .or(() -> commentOn(snapshot, Nodes.span(symbol)))
            .map(Description::asText)
            .orElse("");
    return new Description(
        summary(snapshot, symbol), (comment + "\n\n" + meaning(snapshot, symbol)).strip());
  }

  public static Description of(Snapshot snapshot, Syntax.Term term) {
    String comment =
        term.declaration()
            .flatMap(it -> commentOn(snapshot, it))
            .map(Description::asText)
            .orElse("");
    return new Description(term.summary(), (comment + "\n\n" + asText(term.meaning())).strip());
  }

  /** The documentation that comes from the language, or from other lines of the model. */
  private static String meaning(Snapshot snapshot, Symbol symbol) {
    if (symbol.eContainer() instanceof TypeBlock block) {
      return snapshot
          .declarations()
          .faultType(block)
          .map(type -> CoverageText.summary(type, FaultOutcome.of(type)))
          .orElse("");
    }
    return Role.of(snapshot, symbol) == Role.CONSTANT
        ? Manual.SPECIAL_CONSTANTS.getOrDefault(Names.key(symbol.getName()), "")
        : Property.setBy(symbol).map(Manual::of).orElse("");
  }

  /** Escapes a user's text, so that Markdown shows it literally. */
  public static String asText(String text) {
    return MARKUP.matcher(text.strip().replaceAll("\\s+", " ")).replaceAll("\\\\$0");
  }

  public static String shortened(String text) {
    return text.length() > SHOWN_CHARACTERS ? text.substring(0, SHOWN_CHARACTERS) + " ..." : text;
  }

  public static String summary(Snapshot snapshot, Symbol symbol) {
    String name = symbol.getName();
    if (symbol instanceof BlockName) {
      BlockKind kind = BlockKind.of((NamedBlock) symbol.eContainer());
      return kind.keyword()
          + " "
          + name
          + (kind.scheme().isEmpty() ? "" : ": " + Names.key(kind.scheme()));
    }
    if (symbol instanceof UnitName || symbol instanceof UnitFault) {
      return snapshot.isWhole(symbol)
          ? shortened(Nodes.text(symbol.eContainer()).replaceFirst("\\s*;$", ""))
          : name;
    } else if (symbol.eContainer() instanceof PortLine ports) {
      return (ports.isOutward() ? TokenKind.OUTPUTS : TokenKind.INPUTS) + " " + name;
    }
    return ofValue(snapshot, symbol);
  }

  private static String ofValue(Snapshot snapshot, Symbol symbol) {
    String name = symbol.getName();
    Value value = snapshot.declarations().valueOf(symbol);
    if (value.constant().isPresent()) {
      return name + " = " + constant(value);
    }
    if (symbol instanceof StateVariable variable) {
      return name + declaredRange(variable, value).map(range -> ": " + range).orElse("");
    }
    if (value instanceof Value.Array array && !snapshot.declarations().isVariable(symbol)) {
      return name + " = " + elements(array);
    }
    if (symbol instanceof InputConstant) {
      return "INPUT " + (value.type() == Type.CONDITION ? "BOOLEAN " : "") + name;
    }
    return snapshot.isWhole(symbol) ? shortened(Nodes.text(symbol).replaceFirst(";$", "")) : name;
  }

  private static String elements(Value.Array array) {
    List<String> shown =
        array.items().stream().limit(SHOWN_ELEMENTS).map(Description::constant).toList();
    Interval columns = array.shape().get(array.shape().size() - 1);
    List<String> rows =
        array.shape().size() == 1
            ? shown
            : Lists.partition(shown, (int) columns.high()).stream()
                .map(row -> "[" + String.join(", ", row) + "]")
                .toList();
    return "(" + String.join(", ", rows) + (array.items().size() > SHOWN_ELEMENTS ? ", ...)" : ")");
  }

  private static String constant(Value value) {
    Rational number = value.constant().orElseThrow();
    return value.type() == Type.NUMBER
        ? number.toString()
        : number.signum() == 0 ? "FALSE" : "TRUE";
  }

  /** Empty if a bound depends on an INPUT that has no value. */
  private static Optional<String> declaredRange(StateVariable variable, Value value) {
    String prefix =
        value instanceof Value.Array array
            ? array.shape().stream()
                .map(Interval::toString)
                .collect(joining(", ", "ARRAY[", "] OF "))
            : "";
    return slots(value).stream()
        .findFirst()
        .map(Expr.Variable::range)
        .filter(range -> !range.equals(Slot.WIDEST))
        .map(range -> prefix + (variable.isTruth() ? "BOOLEAN" : range));
  }

  /** The slots of a state variable. A Boolean one is read by comparing its slot with 1. */
  public static List<Expr.Variable> slots(Value value) {
    List<Expr> parts = value instanceof Value.Scalar scalar ? List.of(scalar.expr()) : List.of();
    return (value instanceof Value.Array array ? array.elements() : parts)
        .stream()
            .map(it -> (Expr.Variable) (it instanceof Expr.Comparison truth ? truth.left() : it))
            .toList();
  }

  /** The comment at the end of a declaration's line, or else the one on the line above it. */
  private static Optional<String> commentOn(Snapshot snapshot, Span declaration) {
    SourceText source = snapshot.source();
    List<Lexeme> lexemes = snapshot.lexemes();
    return lexemes.subList(indexOf(snapshot, declaration), lexemes.size()).stream()
        .takeWhile(it -> source.lineAt(it.span().offset()) <= source.lineAt(declaration.end() - 1))
        .filter(Lexeme::isComment)
        .findFirst()
        .or(() -> commentAbove(snapshot, declaration))
        .map(it -> it.text().replaceAll("^(\\(\\*|\\{)|(\\*\\)|})$", ""));
  }

  /** The comment that stands alone on the line above a place. */
  public static Optional<Lexeme> commentAbove(Snapshot snapshot, Span place) {
    SourceText source = snapshot.source();
    int line = source.lineAt(place.offset());
    return Lists.reverse(snapshot.lexemes().subList(0, indexOf(snapshot, place))).stream()
        .filter(it -> source.lineAt(it.span().end() - 1) < line)
        .findFirst()
        .filter(it -> it.isComment() && standsAloneAbove(source, it.span(), line));
  }

  private static int indexOf(Snapshot snapshot, Span place) {
    Lexeme key = new Lexeme(TokenKind.NONE, place, "");
    return Math.max(
        0,
        Collections.binarySearch(
            snapshot.lexemes(), key, Comparator.comparingInt(it -> it.span().offset())));
  }

  private static boolean standsAloneAbove(SourceText source, Span comment, int line) {
    int lineStart = source.line(source.lineAt(comment.offset())).offset();
    return source.lineAt(comment.end() - 1) == line - 1
        && source.text().substring(lineStart, comment.offset()).isBlank();
  }
}
