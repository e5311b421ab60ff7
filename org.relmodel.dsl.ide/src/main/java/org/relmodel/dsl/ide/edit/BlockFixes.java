package org.relmodel.dsl.ide.edit;

import com.google.common.collect.Lists;
import com.google.common.collect.Streams;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.EcoreUtil2;
import org.relmodel.analysis.source.SourceText;
import org.relmodel.dsl.ast.Block;
import org.relmodel.dsl.ast.Conditional;
import org.relmodel.dsl.ast.Definition;
import org.relmodel.dsl.ast.NamedBlock;
import org.relmodel.dsl.ast.Statement;
import org.relmodel.dsl.ast.Transition;
import org.relmodel.dsl.ide.Snapshot;
import org.relmodel.dsl.syntax.Construct;
import org.relmodel.dsl.syntax.Lexeme;
import org.relmodel.dsl.syntax.Nodes;
import org.relmodel.dsl.syntax.Place;
import org.relmodel.dsl.syntax.TokenKind;
import org.relmodel.engine.model.Span;

/**
 * The fixes for a block that lacks a keyword. Its place changes the answer, so each plausible place
 * is offered by name.
 */
record BlockFixes(Snapshot snapshot) {
  private static final int MAX_PLACES = 20;
  private static final int MAX_QUOTED = 50;

  /**
   * The ends for the block that begins with a keyword: first those that the indentation allows, in
   * source order.
   */
  List<QuickFix> ends(Span keyword) {
    return statementAt(keyword)
        .map(
            block -> {
              String end = endOf(block).name();
              String text =
                  snapshot.source().lineBreak()
                      + Layout.indentAt(snapshot.source(), keyword.offset())
                      + end
                      + ";";
              Comparator<Span> byIndent =
                  Comparator.comparing(it -> indentAfter(it) > indentAt(keyword.offset()));
              return placesToEnd(block).stream()
                  .sorted(byIndent.thenComparing(this::isWithinLikeStatements))
                  .limit(MAX_PLACES)
                  .sorted(byIndent.thenComparing(Span::offset))
                  .map(
                      last ->
                          new QuickFix(
                              "Insert %s after %s".formatted(end, quoted(last)),
                              List.of(Edit.insert(afterComments(last.end()), text))))
                  .toList();
            })
        .orElse(List.of());
  }

  /**
   * The last word of each statement after which a block can end: those that the parser has put into
   * it, and those that follow.
   */
  private List<Span> placesToEnd(Statement block) {
    List<Statement> inside = lastPart(block);
    if (inside.isEmpty() || !(block.eContainer() instanceof Block outer)) {
      return List.of(lastWord(block));
    } else if (block instanceof NamedBlock) {
      // Of its statements only the properties can stand outside it, as constants.
      int properties =
          (int) Lists.reverse(inside).stream().takeWhile(Definition.class::isInstance).count();
      return inside.stream()
          .skip(Math.max(0, inside.size() - 1 - properties))
          .map(this::lastWord)
          .toList();
    }
    Stream<Statement> following =
        outer.getStatements().stream().dropWhile(it -> !it.equals(block)).skip(1);
    List<Span> places =
        Stream.concat(inside.stream(), following)
            .takeWhile(it -> Place.RULE_BLOCK.admits(it) || Place.BEHAVIOR.admits(it))
            .flatMap(it -> withThoseOfALikeBlock(it, block))
            .map(this::lastWord)
            .distinct()
            .toList();
    return places.isEmpty() ? List.of(lastWord(block)) : places;
  }

  /**
   * An inner block of the same kind and indent may be the one that lacks its end, and have taken
   * that of the outer.
   */
  private Stream<Statement> withThoseOfALikeBlock(Statement statement, Statement outer) {
    boolean isAlike =
        statement.eClass().equals(outer.eClass())
            && indentAt(Nodes.head(statement).offset()) == indentAt(Nodes.head(outer).offset());
    List<Statement> inside = isAlike ? lastPart(statement) : List.of();
    return Stream.concat(
        inside.stream().limit(Math.max(0, inside.size() - 1)), Stream.of(statement));
  }

  private static List<Statement> lastPart(Statement block) {
    List<Block> parts = EcoreUtil2.typeSelect(block.eContents(), Block.class);
    return parts.isEmpty() ? List.of() : parts.get(parts.size() - 1).getStatements();
  }

  /**
   * THEN for the IF that was reported, or for another beside it that could own the ENDIF; or no
   * ENDIF.
   */
  List<QuickFix> thens(Span keyword) {
    if (!(statementAt(keyword).orElse(null) instanceof Conditional reported
        && reported.getWhenTrue() != null
        && reported.eContainer() instanceof Block outer)) {
      return List.of();
    }
    Stream<Statement> others =
        Stream.concat(
            reported.getWhenTrue().getStatements().stream(),
            Lists.reverse(outer.getStatements()).stream()
                .dropWhile(it -> !it.equals(reported))
                .skip(1)
                .takeWhile(Place.RULE_BLOCK::admits));
    Stream<Conditional> plausible =
        others
            .filter(Conditional.class::isInstance)
            .map(Conditional.class::cast)
            .filter(
                it ->
                    it.getTransition() != null
                        && indentAt(Nodes.head(it).offset()) == indentAt(keyword.offset()));
    return Stream.concat(
            Stream.concat(Stream.of(reported), plausible)
                .filter(it -> it.getCondition() != null)
                .limit(MAX_PLACES)
                .map(it -> lastWord(it.getCondition()))
                .map(
                    last ->
                        new QuickFix(
                            "Insert THEN in " + quoted(last),
                            List.of(Edit.insert(last.end(), " THEN")))),
            withoutEnd(reported).stream())
        .toList();
  }

  /** An IF that guards one transition needs neither THEN nor ENDIF. */
  private Optional<QuickFix> withoutEnd(Conditional block) {
    List<Statement> inside = block.getWhenTrue().getStatements();
    if (block.getWhenFalse() != null
        || inside.isEmpty()
        || !(inside.get(0) instanceof Transition)) {
      return Optional.empty();
    }
    int end = lastWord(block).end();
    return Streams.findLast(
            snapshot.lexemes().stream()
                .filter(it -> it.is(TokenKind.ENDIF) && it.span().end() <= end))
        .map(Lexeme::span)
        .map(
            it ->
                new QuickFix(
                    "Remove the ENDIF in line %s, so that the IF guards one transition"
                        .formatted(snapshot.source().lineAt(it.offset())),
                    List.of(new Edit(new Span(it.offset(), end - it.offset()), ""))));
  }

  private Optional<Statement> statementAt(Span keyword) {
    return snapshot.all(Statement.class).stream()
        .filter(it -> Nodes.head(it).equals(keyword))
        .findFirst();
  }

  private static TokenKind endOf(Statement block) {
    return Construct.of(block).end().orElseThrow();
  }

  /** The index of the last lexeme that ends at or before an offset. */
  private int indexEndingBy(int offset) {
    int found =
        Collections.binarySearch(
            Lists.transform(snapshot.lexemes(), it -> it.span().end()), offset);
    return found < 0 ? ~found - 1 : found;
  }

  /** A part's span may run on to a keyword that the parser has supplied. */
  private Span lastWord(EObject part) {
    List<Lexeme> lexemes = snapshot.lexemes();
    int last = indexEndingBy(Nodes.span(part).end());
    while (lexemes.get(last).isComment()) {
      last--;
    }
    return lexemes.get(last).span();
  }

  private int indentAt(int offset) {
    return Layout.indentAt(snapshot.source(), offset).length();
  }

  /**
   * Whether the next line begins with the same word as this one. If there are too many places,
   * these are dropped first.
   */
  private boolean isWithinLikeStatements(Span word) {
    SourceText source = snapshot.source();
    int line = source.lineAt(word.offset());
    IntFunction<String> firstWord =
        number -> source.text(source.line(number)).strip().replaceFirst("\\W.*", "");
    return line < source.lineCount()
        && firstWord.apply(line).equalsIgnoreCase(firstWord.apply(line + 1));
  }

  /** The indent of the line in which the next word stands. */
  private int indentAfter(Span word) {
    List<Lexeme> lexemes = snapshot.lexemes();
    return lexemes.subList(indexEndingBy(word.end()) + 1, lexemes.size()).stream()
        .filter(it -> !it.isComment())
        .findFirst()
        .map(it -> indentAt(it.span().offset()))
        .orElse(0);
  }

  /** The number of a word's line, and the end of the line up to that word. */
  private String quoted(Span word) {
    SourceText source = snapshot.source();
    int line = source.lineAt(word.offset());
    String text =
        StringUtils.normalizeSpace(source.text().substring(source.line(line).offset(), word.end()));
    return "line %s: %s".formatted(line, StringUtils.abbreviateMiddle(text, " ... ", MAX_QUOTED));
  }

  /** The offset after the comments that follow an offset on its line. */
  private int afterComments(int offset) {
    SourceText source = snapshot.source();
    return snapshot.lexemes().stream()
        .dropWhile(it -> it.span().offset() < offset)
        .takeWhile(
            it -> it.isComment() && source.lineAt(it.span().offset()) == source.lineAt(offset))
        .mapToInt(it -> it.span().end())
        .max()
        .orElse(offset);
  }
}
