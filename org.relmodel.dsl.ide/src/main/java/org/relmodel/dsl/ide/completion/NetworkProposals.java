package org.relmodel.dsl.ide.completion;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.relmodel.dsl.ast.Link;
import org.relmodel.dsl.ast.Member;
import org.relmodel.dsl.ast.MemoryCell;
import org.relmodel.dsl.ast.Port;
import org.relmodel.dsl.ast.Predefined;
import org.relmodel.dsl.ast.Symbol;
import org.relmodel.dsl.ast.UnitFault;
import org.relmodel.dsl.ast.UnitTypeBlock;
import org.relmodel.dsl.ide.Role;
import org.relmodel.dsl.ide.Snapshot;
import org.relmodel.dsl.scoping.NetworkNames;
import org.relmodel.dsl.scoping.SpecialFunction;
import org.relmodel.dsl.syntax.Construct;
import org.relmodel.dsl.syntax.Lexeme;
import org.relmodel.dsl.syntax.Place;
import org.relmodel.dsl.syntax.TokenKind;

/**
 * What can be written in the statements of a network. Like {@link Cursor}, it reads words, and not
 * the tree.
 */
final class NetworkProposals {
  private static final Set<SpecialFunction> OF_STAGES =
      EnumSet.of(SpecialFunction.FAILED, SpecialFunction.DEGRADED, SpecialFunction.COVERED);

  private final Snapshot snapshot;
  private final Cursor cursor;
  private final List<Lexeme> words;
  private final NetworkNames names;
  private final List<Proposal> found = new ArrayList<>();

  NetworkProposals(Snapshot snapshot, Cursor cursor) {
    this.snapshot = snapshot;
    this.cursor = cursor;
    words = cursor.statement;
    names = snapshot.parsed().symbols().network();
  }

  static List<Proposal> units(Snapshot snapshot) {
    return snapshot.parsed().symbols().network().units().stream()
        .map(it -> Proposal.of(snapshot, it.getHead()))
        .toList();
  }

  /** Empty if the cursor is in no such statement. */
  Optional<List<Proposal>> all() {
    if (cursor.last() == TokenKind.DOT && words.size() > 1) {
      offer(
          names.membersOf(words.get(words.size() - 2).text()).values().stream()
              .filter(
                  it ->
                      it instanceof UnitFault
                          || (it instanceof MemoryCell && cursor.head() != TokenKind.AT)));
    } else if (cursor.blocks.contains(TokenKind.BEHAVIOR)) {
      inBehavior();
    } else if (cursor.blocks.contains(TokenKind.UNITTYPE) && cursor.head() != TokenKind.UNITTYPE) {
      inDeclarations();
    } else {
      switch (cursor.head()) {
        case LINK -> inValues();
        case UNIT -> inUnit();
        case AT -> inPreset();
        default -> {
          return Optional.empty();
        }
      }
    }
    return Optional.of(found);
  }

  private void inDeclarations() {
    if (words.isEmpty()) {
      statements(Place.UNITTYPE);
      keywords(Construct.UNITTYPE.divider().orElseThrow(), Construct.UNITTYPE.end().orElseThrow());
      found.add(Snippets.UNIT_FAULT);
    } else if (cursor.head() == TokenKind.MEMORY) {
      inValues();
    } else if (cursor.head() == TokenKind.FAULT && words.size() > 1) {
      inFault();
    }
  }

  private void inFault() {
    if (!cursor.followsValue()) {
      constants();
      offer(members(cursor.unitType).filter(MemoryCell.class::isInstance));
      functions(cursor.last() == TokenKind.OCCURS || cursor.last() == TokenKind.LASTS);
    } else if (cursor.openBrackets().isEmpty()) {
      keywords(
          Construct.UNIT_FAULT.clauses().stream()
              .map(TokenKind::valueOf)
              .filter(it -> !cursor.has(it))
              .toArray(TokenKind[]::new));
    }
  }

  /** In LINK or MEMORY, which list names with their initial values. */
  private void inValues() {
    if (cursor.itemAfter(0).contains(TokenKind.EQUALS) && !cursor.followsValue()) {
      constants();
      functions(false);
    }
  }

  private void inBehavior() {
    if (cursor.isComplete()) {
      TokenKind block = cursor.blocks.element();
      statements(Place.BEHAVIOR);
      keywords(block.end());
      keywords(block == TokenKind.THEN ? new TokenKind[] {TokenKind.ELSE} : new TokenKind[0]);
      offer(
          members(cursor.unitType)
              .filter(it -> it instanceof MemoryCell || NetworkNames.isOutput(it)));
    } else if (cursor.head() == TokenKind.STOP) {
      keywords(words.size() == 1 ? new TokenKind[] {TokenKind.RUN} : new TokenKind[0]);
    } else if (cursor.followsValue()) {
      afterValue();
    } else if (words.size() > 1 || cursor.head() == TokenKind.IF) {
      constants();
      offer(members(cursor.unitType));
      functions(true);
      offer(
          visible()
              .filter(
                  it ->
                      it instanceof Predefined && it.getName().equals(SpecialFunction.NOW.name())));
    }
  }

  private void afterValue() {
    if (cursor.head() == TokenKind.IF) {
      keywords(TokenKind.AND, TokenKind.OR, TokenKind.THEN);
    } else if (cursor.has(TokenKind.EQUALS)
        && !cursor.has(TokenKind.AFTER)
        && cursor.openBrackets().isEmpty()
        && members(cursor.unitType)
            .anyMatch(
                it ->
                    NetworkNames.isOutput(it)
                        && it.getName().equalsIgnoreCase(words.get(0).text()))) {
      keywords(TokenKind.AFTER);
    }
  }

  private void inUnit() {
    if (cursor.last() == TokenKind.COLON) {
      found.addAll(BlockProposals.names(snapshot, UnitTypeBlock.class));
    } else if (!cursor.openBrackets().isEmpty() && cursor.openBrackets().getLast() > 0) {
      int opening = cursor.openBrackets().getLast();
      List<List<Lexeme>> bindings = cursor.itemsAfter(opening);
      List<Member> members =
          members(words.get(opening - 1).text()).filter(it -> !(it instanceof UnitFault)).toList();
      List<Lexeme> present = bindings.get(bindings.size() - 1);
      if (present.isEmpty()) {
        offer(
            members.stream()
                .filter(it -> bindings.stream().noneMatch(binding -> binds(binding, it))));
      } else {
        members.stream()
            .filter(it -> binds(present, it))
            .findAny()
            .ifPresent(it -> inBinding(it, cursor.itemAfter(opening), members));
      }
    }
  }

  private static boolean binds(List<Lexeme> binding, Member member) {
    return !binding.isEmpty() && binding.get(0).text().equalsIgnoreCase(member.getName());
  }

  private void inBinding(Member member, List<TokenKind> binding, List<Member> members) {
    if (cursor.last() == TokenKind.EQUALS && member instanceof Port) {
      offer(links());
    } else if (!cursor.followsValue() && cursor.last() != TokenKind.PASSIVE) {
      constants();
      offer(
          members.stream()
              .filter(it -> it instanceof MemoryCell && binding.contains(TokenKind.AFTER)));
      functions(cursor.last() == TokenKind.AFTER || cursor.last() == TokenKind.ONCE);
      keywords(
          cursor.last() == TokenKind.AFTER ? new TokenKind[] {TokenKind.ONCE} : new TokenKind[0]);
    } else if (member instanceof Port && binding.size() == 3) {
      keywords(NetworkNames.isOutput(member) ? TokenKind.AFTER : TokenKind.PASSIVE);
    }
  }

  private void inPreset() {
    if (cursor.last() == TokenKind.SET) {
      offer(links());
      found.addAll(units(snapshot));
    } else if (cursor.last() == TokenKind.COLON) {
      found.addAll(BlockProposals.names(snapshot, UnitTypeBlock.class));
    } else if (!cursor.followsValue()) {
      constants();
    } else if (!cursor.has(TokenKind.SET)) {
      keywords(TokenKind.SET, TokenKind.STOP);
    }
  }

  private Stream<Member> members(String type) {
    return names.type(type).stream().flatMap(it -> names.membersOf(it).values().stream());
  }

  private Stream<Symbol> links() {
    return snapshot.parsed().symbols().all().stream().filter(Link.class::isInstance);
  }

  private Stream<Symbol> visible() {
    return snapshot.parsed().symbols().visibleAt(words.get(0).span().offset()).stream();
  }

  private void constants() {
    offer(
        visible()
            .filter(
                it ->
                    !(it instanceof Predefined)
                        && Completion.CONSTANTS.contains(Role.of(snapshot, it))));
  }

  private void functions(boolean withDistributions) {
    offer(
        visible()
            .filter(
                it ->
                    it instanceof Predefined
                        && SpecialFunction.named(it.getName())
                            .map(
                                function ->
                                    function.isDistribution()
                                        ? withDistributions
                                        : !function.isCurve()
                                            && function != SpecialFunction.NOW
                                            && !OF_STAGES.contains(function))
                            .orElse(true)));
  }

  private void offer(Stream<? extends Symbol> symbols) {
    symbols.forEach(it -> found.add(Proposal.of(snapshot, it)));
  }

  private void statements(Place place) {
    place.constructs().stream()
        .filter(Construct::hasKeyword)
        .forEach(it -> keywords(it.firstToken()));
  }

  private void keywords(TokenKind... keywords) {
    Arrays.stream(keywords).map(Proposal::of).forEach(found::add);
  }
}
