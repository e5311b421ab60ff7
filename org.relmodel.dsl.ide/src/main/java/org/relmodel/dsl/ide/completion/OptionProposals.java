package org.relmodel.dsl.ide.completion;

import java.util.List;
import java.util.stream.Stream;
import org.relmodel.dsl.ide.Role;
import org.relmodel.dsl.ide.manual.Manual;
import org.relmodel.dsl.syntax.TokenKind;

/** The few words that can follow an option, or come before the name of an INPUT. */
final class OptionProposals {
  private OptionProposals() {}

  static List<Proposal> at(Cursor cursor) {
    if (cursor.head() == TokenKind.INPUT) {
      boolean beginsItem =
          !cursor.followsValue()
              && cursor.last() != TokenKind.BOOLEAN
              && cursor.last() != TokenKind.QUOTED;
      return beginsItem ? List.of(word(TokenKind.BOOLEAN.name(), TokenKind.BOOLEAN)) : List.of();
    }
    return cursor.statement.size() > 1
        ? List.of()
        : Stream.of("ON", "OFF").map(status -> word(status, cursor.head())).toList();
  }

  private static Proposal word(String text, TokenKind topic) {
    return new Proposal(text, Role.KEYWORD, "", Manual.of(topic), text);
  }
}
