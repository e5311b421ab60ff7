package org.relmodel.dsl.ide.edit;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.relmodel.analysis.source.Names;
import org.relmodel.analysis.source.SourceText;
import org.relmodel.dsl.ast.JoinedName;
import org.relmodel.dsl.ast.LoopVariable;
import org.relmodel.dsl.ast.MacroParameter;
import org.relmodel.dsl.ast.Member;
import org.relmodel.dsl.ast.Predefined;
import org.relmodel.dsl.ast.Symbol;
import org.relmodel.dsl.ide.Snapshot;
import org.relmodel.dsl.ide.manual.Manual;
import org.relmodel.dsl.scoping.NetworkNames;
import org.relmodel.dsl.scoping.Symbols;
import org.relmodel.dsl.syntax.Lexeme;
import org.relmodel.dsl.syntax.Nodes;
import org.relmodel.dsl.syntax.TokenKind;
import org.relmodel.engine.model.Span;

/** Finds a name's declaration and its uses, and renames them. */
public final class Navigation {
  /** Thrown when a name cannot be renamed as requested. The message is written for users. */
  public static final class RenameException extends Exception {
    private static final long serialVersionUID = 1;

    RenameException(String message) {
      super(message);
    }
  }

  private Navigation() {}

  /** The name at an offset, if the model declares it. */
  public static Optional<Span> nameAt(Snapshot snapshot, int offset) {
    return declared(snapshot, offset)
        .flatMap(unused -> snapshot.lexemeAt(offset))
        .map(Lexeme::span);
  }

  public static Optional<Span> declaration(Snapshot snapshot, int offset) {
    return declared(snapshot, offset)
        .map(Nodes::head)
        .or(
            () ->
                snapshot
                    .foreignSyntax()
                    .flatMap(it -> it.termAt(offset))
                    .flatMap(
                        term ->
                            term.declaration()
                                .map(it -> new Span(it.offset(), term.word().length()))));
  }

  /** The declaration and every use, those in broken statements too. */
  public static List<Span> occurrences(Snapshot snapshot, int offset) {
    Optional<Symbol> symbol = snapshot.lexemeAt(offset).flatMap(snapshot::symbolOf);
    return symbol.stream()
        .flatMap(it -> namesSpelt(snapshot, it.getName()))
        .filter(name -> snapshot.symbolOf(name).equals(symbol))
        .map(Lexeme::span)
        .toList();
  }

  /** The edits that give a name another spelling, and change nothing of what the model means. */
  public static List<Edit> rename(Snapshot snapshot, int offset, String newName)
      throws RenameException {
    Symbol symbol =
        declared(snapshot, offset)
            .orElseThrow(() -> new RenameException("there is no name to change here"));
    if (Symbols.owner(symbol).isPresent()) {
      throw new RenameException("the name of a property is fixed");
    }
    if (symbol instanceof Member && isShared(snapshot, symbol)) {
      throw new RenameException(
          "a unit changes between types that share the name " + symbol.getName());
    }
    if (!isName(newName)) {
      throw new RenameException(
          "a name is a letter followed by letters, digits and _, and not a reserved word");
    }
    if (!newName.equalsIgnoreCase(symbol.getName())) {
      requireOrdinary(snapshot, symbol.getName());
      requireOrdinary(snapshot, newName);
      // Two loops that do not overlap may share their variable's name.
      Span scope =
          symbol instanceof LoopVariable || symbol instanceof MacroParameter
              ? Nodes.span(symbol.eContainer())
              : new Span(0, Integer.MAX_VALUE);
      if (namesSpelt(snapshot, newName).anyMatch(name -> scope.contains(name.span().offset()))
          || snapshot
              .parsed()
              .symbols()
              .find(newName, scope.offset())
              .filter(it -> !(it instanceof Predefined))
              .isPresent()) {
        throw new RenameException("the model already uses the name " + newName);
      }
    }
    return occurrences(snapshot, offset).stream().map(span -> new Edit(span, newName)).toList();
  }

  /**
   * Finds a span of an earlier text in the current one: the nearest occurrence of the same text, or
   * else the start of the line with the same number.
   */
  public static Span relocate(SourceText before, Span place, SourceText now) {

    int line = Math.max(1, Math.min(before.lineAt(place.offset()), now.lineCount()));
    return Pattern.compile(before.text(place), Pattern.LITERAL)
        .matcher(now.text())
        .results()
        .min(Comparator.comparingInt(it -> Math.abs(it.start() - place.offset())))
        .map(it -> new Span(it.start(), place.length()))
        .orElse(new Span(now.line(line).offset(), 0));
  }

  /**
   * The word is lexed as the start of a definition, where a keyword that is not reserved is a name
   * too.
   */
  private static boolean isName(String word) {
    Lexeme first = Lexeme.of(word + " =").get(0);
    return first.is(TokenKind.NAME) && first.text().equals(word);
  }

  private static boolean isShared(Snapshot snapshot, Symbol member) {
    NetworkNames names = snapshot.parsed().symbols().network();
    return names.units().stream()
        .map(unit -> names.namesakes(unit.getHead().getName(), member.getName()))
        .anyMatch(namesakes -> namesakes.size() > 1 && namesakes.stream().anyMatch(member::equals));
  }

  private static void requireOrdinary(Snapshot snapshot, String name) throws RenameException {
    if (Manual.SPECIAL_CONSTANTS.containsKey(Names.key(name))) {
      throw new RenameException(name + " has a meaning of its own, which renaming would change");
    }
    if (snapshot.all(JoinedName.class).stream()
        .anyMatch(it -> Names.key(name).matches(Names.key(it.getStem()) + "\\d*"))) {
      throw new RenameException("a name that is joined with ^ may stand for " + name);
    }
    Pattern word = Pattern.compile("\\b" + name + "\\b", Pattern.CASE_INSENSITIVE);
    if (snapshot.lexemes().stream()
        .anyMatch(it -> it.is(TokenKind.QUOTED) && word.matcher(it.text()).find())) {
      throw new RenameException("quoted SURE text uses the name " + name);
    }
  }

  static Stream<Lexeme> namesSpelt(Snapshot snapshot, String name) {
    return snapshot.lexemes().stream()
        .filter(it -> it.is(TokenKind.NAME) && it.text().equalsIgnoreCase(name));
  }

  private static Optional<Symbol> declared(Snapshot snapshot, int offset) {
    return snapshot
        .lexemeAt(offset)
        .flatMap(snapshot::symbolOf)
        .filter(it -> !(it instanceof Predefined));
  }
}
