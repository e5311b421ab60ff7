package org.relmodel.dsl.ide;

import java.util.List;
import java.util.Optional;
import org.relmodel.dsl.syntax.Kind;
import org.relmodel.dsl.syntax.Lexeme;
import org.relmodel.engine.model.Span;

/** A word that is coloured by what it means. */
public record Colour(Span span, Role role) {

  /** The keywords and the known names, in source order. */
  public static List<Colour> of(Snapshot snapshot) {
    return snapshot.lexemes().stream()
        .flatMap(word -> roleOf(snapshot, word).map(role -> new Colour(word.span(), role)).stream())
        .toList();
  }

  private static Optional<Role> roleOf(Snapshot snapshot, Lexeme word) {
    return Kind.KEYWORDS.contains(word.kind())
        ? Optional.of(Role.KEYWORD)
        : snapshot.symbolOf(word).map(symbol -> Role.of(snapshot, symbol));
  }
}
