package org.relmodel.dsl.ide.completion;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.relmodel.analysis.model.Syntax;
import org.relmodel.dsl.ast.Symbol;
import org.relmodel.dsl.ide.Role;
import org.relmodel.dsl.ide.Snapshot;
import org.relmodel.dsl.ide.manual.Description;
import org.relmodel.dsl.ide.manual.Manual;
import org.relmodel.dsl.syntax.TokenKind;
import org.relmodel.engine.model.Span;

/**
 * Something that may be typed at the cursor.
 *
 * @param documentation Markdown
 * @param text what is inserted; a snippet marks its blanks as {@code ${1:hint}}, and its end as
 *     {@code $0}
 */
public record Proposal(String label, Role role, String detail, String documentation, String text) {
  private static final Pattern BLANK = Pattern.compile("\\$\\{(\\d):([^}]*)}|\\$(\\d)");

  /**
   * A snippet made ready for an editor that has no snippet syntax.
   *
   * @param blanks the places to fill in, in the order of visiting
   * @param end where the cursor goes last
   */
  public record Expansion(String text, List<Span> blanks, int end) {}

  static Proposal of(Snapshot snapshot, Symbol symbol) {
    Description about = Description.of(snapshot, symbol);
    return new Proposal(
        symbol.getName(),
        Role.of(snapshot, symbol),
        about.summary(),
        about.documentation(),
        symbol.getName());
  }

  static Proposal of(Snapshot snapshot, Syntax.Term term) {
    Description about = Description.of(snapshot, term);
    return new Proposal(
        term.word(), Role.of(term.kind()), about.summary(), about.documentation(), term.word());
  }

  static Proposal of(TokenKind keyword) {
    return new Proposal(keyword.name(), Role.KEYWORD, "", Manual.of(keyword), keyword.name());
  }

  /** A block's properties come first, and the functions, which few models use, last. */
  public String sortKey() {
    return (role == Role.FUNCTION ? "2" : role == Role.PROPERTY ? "0" : "1") + label;
  }

  /** With {@code lineBreak}, which may carry an indent, between its lines. */
  public Expansion expand(String lineBreak) {
    StringBuilder plain = new StringBuilder();
    Map<Integer, Span> blanks = new TreeMap<>();
    Matcher blank = BLANK.matcher(text.replace("\n", lineBreak));
    while (blank.find()) {
      String hint = Objects.toString(blank.group(2), "");
      blank.appendReplacement(plain, "");
      blanks.put(
          Integer.valueOf(Objects.toString(blank.group(1), blank.group(3))),
          new Span(plain.length(), hint.length()));
      plain.append(hint);
    }
    blank.appendTail(plain);
    Span end = blanks.remove(0);
    return new Expansion(
        plain.toString(),
        List.copyOf(blanks.values()),
        end == null ? plain.length() : end.offset());
  }

  public boolean hasBlanks() {
    return BLANK.matcher(text).find();
  }

  /**
   * The word that the typed letters are matched against. Later words of a label would match what is
   * meant for other proposals.
   */
  public String firstWord() {
    return label.replaceFirst("\\W.*", "");
  }

  /**
   * For an editor that knows no snippets, and leaves the cursor at the end. A definition stops
   * where its value is to be typed; any other text keeps the hints of its blanks.
   */
  public String plainText() {
    Expansion expansion = expand("\n");
    boolean isDefinition =
        expansion.blanks.size() == 1
            && expansion.text.substring(0, expansion.blanks.get(0).offset()).matches("\\w+ = ");
    return isDefinition
        ? expansion.text.substring(0, expansion.blanks.get(0).offset())
        : expansion.text;
  }
}
