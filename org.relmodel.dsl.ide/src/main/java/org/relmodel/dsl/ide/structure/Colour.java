package org.relmodel.dsl.ide.structure;

import java.util.List;
import java.util.Optional;
import org.relmodel.dsl.ide.Role;
import org.relmodel.dsl.ide.Snapshot;
import org.relmodel.dsl.syntax.Lexeme;
import org.relmodel.dsl.syntax.TokenKind;
import org.relmodel.engine.model.Span;

/** A word that is coloured by what it means. */
public record Colour(Span span, Role role) {

  /** Everything but the signs and the unknown names, in source order. */
  public static List<Colour> of(Snapshot snapshot) {
    return snapshot.lexemes().stream()
        .flatMap(word -> roleOf(snapshot, word).map(role -> new Colour(word.span(), role)).stream())
        .toList();
  }

  private static Optional<Role> roleOf(Snapshot snapshot, Lexeme word) {
    return switch (word.kind()) {
      case NAME -> snapshot.symbolOf(word).map(symbol -> Role.of(snapshot, symbol));
      case NUMBER -> Optional.of(Role.NUMBER);
      case QUOTED -> Optional.of(Role.QUOTED);
      case HIDDEN -> Optional.of(Role.COMMENT);
      default ->
          Optional.of(Role.KEYWORD).filter(unused -> TokenKind.KEYWORDS.contains(word.kind()));
    };
  }
}
