package org.relmodel.dsl.ide;

import java.util.List;
import java.util.stream.Stream;
import org.relmodel.dsl.syntax.Kind;

/** The few words that can follow an option, or come before the name of an INPUT. */
final class OptionProposals {
  private OptionProposals() {}

  static List<Proposal> at(Cursor cursor) {
    if (cursor.head() == Kind.INPUT) {
      boolean beginsItem =
          !cursor.followsValue() && cursor.last() != Kind.BOOLEAN && cursor.last() != Kind.QUOTED;
      return beginsItem ? List.of(word(Kind.BOOLEAN.name(), Kind.BOOLEAN)) : List.of();
    }
    return cursor.statement.size() > 1
        ? List.of()
        : Stream.of("ON", "OFF").map(status -> word(status, cursor.head())).toList();
  }

  private static Proposal word(String text, Kind topic) {
    return new Proposal(text, Role.KEYWORD, "", Manual.of(topic), text);
  }
}
