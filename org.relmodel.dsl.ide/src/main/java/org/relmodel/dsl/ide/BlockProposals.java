package org.relmodel.dsl.ide;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.relmodel.dsl.ast.NamedBlock;
import org.relmodel.dsl.compile.Property;
import org.relmodel.dsl.scoping.Symbols;
import org.relmodel.dsl.syntax.Kind;
import org.relmodel.dsl.syntax.Lexeme;

/** What can be written inside a STAGE or a FAULTTYPE, and the names of such blocks. */
final class BlockProposals {
  private BlockProposals() {}

  /** The properties that a block does not set yet, leaving aside the word at an offset. */
  static List<Proposal> properties(Snapshot snapshot, Kind block, int offset) {
    List<Lexeme> words = snapshot.lexemes().stream().filter(it -> !it.isComment()).toList();
    Set<String> given = new HashSet<>();
    // By words, since the parser loses a property that follows an unfinished one.
    for (int at = 0; at + 1 < words.size(); at++) {
      Lexeme word = words.get(at);
      if (Kind.NAMED_BLOCKS.contains(word.kind()) || word.is(block.end())) {
        if (word.span().offset() >= offset) {
          break;
        }
        given.clear();
      } else if (words.get(at + 1).is(Kind.EQUALS) && word.span().offset() != offset) {
        given.add(Symbols.key(word.text()));
      }
    }
    return (block == Kind.STAGE ? Property.OF_STAGE : Property.OF_TYPE)
        .stream().filter(it -> !given.contains(it.name())).map(BlockProposals::of).toList();
  }

  private static Proposal of(Property property) {
    String blank = property.byDefault().matches("\\d+") ? property.byDefault() : "count";
    return new Proposal(
        property.name(),
        Role.PROPERTY,
        "default: " + property.byDefault(),
        Manual.of(property),
        "%s = ${1:%s};".formatted(property.name(), blank));
  }

  static List<Proposal> names(Snapshot snapshot, Class<? extends NamedBlock> kind) {
    return snapshot.parsed().symbols().blocks(kind).stream()
        .map(it -> Proposal.of(snapshot, it.getHead()))
        .toList();
  }
}
