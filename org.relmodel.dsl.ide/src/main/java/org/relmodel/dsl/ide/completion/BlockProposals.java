package org.relmodel.dsl.ide.completion;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.relmodel.analysis.source.Names;
import org.relmodel.dsl.ast.DetectionBlock;
import org.relmodel.dsl.ast.DetectorBlock;
import org.relmodel.dsl.ast.DualBlock;
import org.relmodel.dsl.ast.NamedBlock;
import org.relmodel.dsl.ast.Subsystem;
import org.relmodel.dsl.generator.stages.BlockKind;
import org.relmodel.dsl.generator.stages.Property;
import org.relmodel.dsl.ide.Role;
import org.relmodel.dsl.ide.Snapshot;
import org.relmodel.dsl.ide.manual.Manual;
import org.relmodel.dsl.scoping.SpecialFunction;
import org.relmodel.dsl.syntax.Lexeme;
import org.relmodel.dsl.syntax.TokenKind;
import org.relmodel.engine.care2.schemes.Redundancy;

/** What can be written inside a named block, and the names of such blocks. */
final class BlockProposals {
  private BlockProposals() {}

  /** The properties that a block does not set yet, leaving aside the word at an offset. */
  static List<Proposal> properties(Snapshot snapshot, BlockKind block, int offset) {
    List<Lexeme> words = snapshot.lexemes().stream().filter(it -> !it.isComment()).toList();
    Set<String> given = new HashSet<>();
    // This reads words and not the tree, since the parser loses a property that follows an
    // unfinished one.
    for (int at = 0; at + 1 < words.size(); at++) {
      Lexeme word = words.get(at);
      if (TokenKind.NAMED_BLOCKS.contains(word.kind()) || word.is(block.keyword().end())) {
        if (word.span().offset() >= offset) {
          break;
        }
        given.clear();
      } else if (words.get(at + 1).is(TokenKind.EQUALS) && word.span().offset() != offset) {
        given.add(Names.key(word.text()));
      }
    }
    boolean hasValue =
        IntStream.range(1, words.size())
            .anyMatch(
                at ->
                    words.get(at).is(TokenKind.EQUALS)
                        && words.get(at - 1).span().offset() == offset);
    return block.properties().stream()
        .filter(it -> !given.contains(it.name()))
        .map(it -> of(it, hasValue))
        .toList();
  }

  /** Only the name, if it replaces one that has a value already. */
  private static Proposal of(Property property, boolean hasValue) {
    String blank = property.byDefault().matches("[a-z ]+") ? "value" : property.byDefault();
    return new Proposal(
        property.name(),
        Role.PROPERTY,
        "default: " + property.byDefault(),
        Manual.of(property),
        hasValue ? property.name() : "%s = ${1:%s};".formatted(property.name(), blank));
  }

  static List<Proposal> names(Snapshot snapshot, Class<? extends NamedBlock> kind) {
    return names(snapshot, kind, block -> !BlockKind.of(block).isInGroup());
  }

  private static List<Proposal> names(
      Snapshot snapshot, Class<? extends NamedBlock> kind, Predicate<NamedBlock> fits) {
    return snapshot.parsed().symbols().blocks(kind).stream()
        .filter(fits)
        .map(it -> Proposal.of(snapshot, it.getHead()))
        .toList();
  }

  /** Empty unless the cursor is at an argument that names a block. */
  static Optional<List<Proposal>> arguments(Snapshot snapshot, Cursor cursor) {
    List<List<Lexeme>> covered = cursor.argumentsOf(SpecialFunction.COVERED);
    if (!cursor.argumentsOf(SpecialFunction.FAILED).isEmpty()) {
      return Optional.of(names(snapshot, Subsystem.class));
    } else if (!cursor.argumentsOf(SpecialFunction.DEGRADED).isEmpty()) {
      return Optional.of(names(snapshot, DualBlock.class));
    } else if (covered.size() == 3) {
      return Optional.of(
          names(
              snapshot,
              DetectorBlock.class,
              it ->
                  it.eContainer().eContainer() instanceof DetectionBlock outer
                      && covered.get(0).stream()
                          .anyMatch(
                              word -> word.text().equalsIgnoreCase(outer.getHead().getName()))));
    }
    return covered.size() == 1
        ? Optional.of(names(snapshot, DetectionBlock.class))
        : Optional.empty();
  }

  static List<Proposal> schemes(boolean isInGroup) {
    return Arrays.stream(Redundancy.Kind.values())
        .filter(it -> !isInGroup || it == Redundancy.Kind.STANDBY)
        .map(it -> new Proposal(it.name(), Role.KEYWORD, "", Manual.of(it), it.name()))
        .toList();
  }
}
