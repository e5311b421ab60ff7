package org.relmodel.dsl.ide;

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
import org.relmodel.dsl.scoping.NetworkNames;
import org.relmodel.dsl.scoping.SpecialFunction;
import org.relmodel.dsl.syntax.Kind;
import org.relmodel.dsl.syntax.Lexeme;

/**
 * What can be written in the statements of a network. Like {@link Cursor}, it goes by words, and
 * not by the tree.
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
    if (cursor.last() == Kind.DOT && words.size() > 1) {
      offer(
          names.membersOf(words.get(words.size() - 2).text()).values().stream()
              .filter(
                  it ->
                      it instanceof UnitFault
                          || (it instanceof MemoryCell && cursor.head() != Kind.AT)));
    } else if (cursor.blocks.contains(Kind.BEHAVIOR)) {
      inBehavior();
    } else if (cursor.blocks.contains(Kind.UNITTYPE) && cursor.head() != Kind.UNITTYPE) {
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
      keywords(Kind.INPUTS, Kind.OUTPUTS, Kind.MEMORY, Kind.FAULT, Kind.BEHAVIOR, Kind.ENDUNITTYPE);
      found.addAll(Snippets.of(Kind.OCCURS));
    } else if (cursor.head() == Kind.MEMORY) {
      inValues();
    } else if (cursor.head() == Kind.FAULT && words.size() > 1) {
      inFault();
    }
  }

  private void inFault() {
    if (!cursor.followsValue()) {
      constants();
      offer(members(cursor.unitType).filter(MemoryCell.class::isInstance));
      functions(cursor.last() == Kind.OCCURS || cursor.last() == Kind.LASTS);
    } else if (cursor.openBrackets().isEmpty()) {
      keywords(
          Stream.of(Kind.OCCURS, Kind.LASTS, Kind.COPIES, Kind.INITIALLY)
              .filter(it -> !cursor.has(it))
              .toArray(Kind[]::new));
    }
  }

  /** In a list of names, each with its first value. */
  private void inValues() {
    if (cursor.itemAfter(0).contains(Kind.EQUALS) && !cursor.followsValue()) {
      constants();
      functions(false);
    }
  }

  private void inBehavior() {
    if (cursor.isComplete()) {
      Kind block = cursor.blocks.element();
      keywords(Kind.IF, Kind.FOR, Kind.STOP, Kind.RECORD, block.end());
      keywords(block == Kind.THEN ? new Kind[] {Kind.ELSE} : new Kind[0]);
      offer(
          members(cursor.unitType)
              .filter(it -> it instanceof MemoryCell || NetworkNames.isOutput(it)));
    } else if (cursor.head() == Kind.STOP) {
      keywords(words.size() == 1 ? new Kind[] {Kind.RUN} : new Kind[0]);
    } else if (cursor.followsValue()) {
      afterValue();
    } else if (words.size() > 1 || cursor.head() == Kind.IF) {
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
    if (cursor.head() == Kind.IF) {
      keywords(Kind.AND, Kind.OR, Kind.THEN);
    } else if (cursor.has(Kind.EQUALS)
        && !cursor.has(Kind.AFTER)
        && cursor.openBrackets().isEmpty()
        && members(cursor.unitType)
            .anyMatch(
                it ->
                    NetworkNames.isOutput(it)
                        && it.getName().equalsIgnoreCase(words.get(0).text()))) {
      keywords(Kind.AFTER);
    }
  }

  private void inUnit() {
    if (cursor.last() == Kind.COLON) {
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

  private void inBinding(Member member, List<Kind> binding, List<Member> members) {
    if (cursor.last() == Kind.EQUALS && member instanceof Port) {
      offer(links());
    } else if (!cursor.followsValue() && cursor.last() != Kind.PASSIVE) {
      constants();
      offer(
          members.stream().filter(it -> it instanceof MemoryCell && binding.contains(Kind.AFTER)));
      functions(cursor.last() == Kind.AFTER || cursor.last() == Kind.ONCE);
      keywords(cursor.last() == Kind.AFTER ? new Kind[] {Kind.ONCE} : new Kind[0]);
    } else if (member instanceof Port && binding.size() == 3) {
      keywords(NetworkNames.isOutput(member) ? Kind.AFTER : Kind.PASSIVE);
    }
  }

  private void inPreset() {
    if (cursor.last() == Kind.SET) {
      offer(links());
      found.addAll(units(snapshot));
    } else if (cursor.last() == Kind.COLON) {
      found.addAll(BlockProposals.names(snapshot, UnitTypeBlock.class));
    } else if (!cursor.followsValue()) {
      constants();
    } else if (!cursor.has(Kind.SET)) {
      keywords(Kind.SET, Kind.STOP);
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

  private void functions(boolean withLaws) {
    offer(
        visible()
            .filter(
                it ->
                    it instanceof Predefined
                        && SpecialFunction.named(it.getName())
                            .map(
                                function ->
                                    function.isLaw()
                                        ? withLaws
                                        : !function.isCurve()
                                            && function != SpecialFunction.NOW
                                            && !OF_STAGES.contains(function))
                            .orElse(true)));
  }

  private void offer(Stream<? extends Symbol> symbols) {
    symbols.forEach(it -> found.add(Proposal.of(snapshot, it)));
  }

  private void keywords(Kind... keywords) {
    Arrays.stream(keywords).map(Proposal::of).forEach(found::add);
  }
}
