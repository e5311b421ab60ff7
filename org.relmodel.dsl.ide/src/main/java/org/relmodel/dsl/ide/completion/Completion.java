package org.relmodel.dsl.ide.completion;

import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.relmodel.analysis.model.Syntax;
import org.relmodel.dsl.ast.DetectionBlock;
import org.relmodel.dsl.ast.DualBlock;
import org.relmodel.dsl.ast.NamedBlock;
import org.relmodel.dsl.ast.Predefined;
import org.relmodel.dsl.ast.StageBlock;
import org.relmodel.dsl.ast.Subsystem;
import org.relmodel.dsl.ast.Symbol;
import org.relmodel.dsl.ast.TypeBlock;
import org.relmodel.dsl.generator.expression.Type;
import org.relmodel.dsl.generator.expression.Value;
import org.relmodel.dsl.generator.stages.BlockKind;
import org.relmodel.dsl.ide.Role;
import org.relmodel.dsl.ide.Snapshot;
import org.relmodel.dsl.ide.manual.Manual;
import org.relmodel.dsl.scoping.SpecialFunction;
import org.relmodel.dsl.syntax.Construct;
import org.relmodel.dsl.syntax.Lexeme;
import org.relmodel.dsl.syntax.ModelKind;
import org.relmodel.dsl.syntax.Place;
import org.relmodel.dsl.syntax.TokenKind;
import org.relmodel.dsl.syntax.Trait;
import org.relmodel.engine.model.Span;

/** Proposes only the keywords and names that are legal at the cursor. */
public final class Completion {
  static final Set<Role> CONSTANTS = EnumSet.of(Role.CONSTANT, Role.LOOP_VARIABLE, Role.FUNCTION);
  private static final Set<Role> VALUES =
      EnumSet.complementOf(EnumSet.of(Role.BLOCK, Role.PROPERTY));
  private static final Set<TokenKind> CONNECTIVES =
      EnumSet.of(TokenKind.AND, TokenKind.OR, TokenKind.XOR, TokenKind.NOT);

  private final Snapshot snapshot;
  private final Span replaced;
  private final Cursor cursor;
  private final List<Proposal> proposals = new ArrayList<>();

  public Completion(Snapshot snapshot, int offset) {
    this.snapshot = snapshot;
    Lexeme under =
        snapshot.lexemes().stream()
            .filter(it -> it.span().offset() < offset && offset <= it.span().end())
            .findFirst()
            .orElse(null);
    boolean isWord =
        under != null && (under.is(TokenKind.NAME) || TokenKind.KEYWORDS.contains(under.kind()));
    int start = under != null && isWord ? under.span().offset() : offset;
    // A name of SURE may begin with an underscore.
    while (start > 0 && snapshot.source().text().charAt(start - 1) == '_') {
      start--;
    }
    replaced = new Span(start, (under != null && isWord ? under.span().end() : offset) - start);
    cursor = new Cursor(snapshot, start);
    if (under == null || isWord || !isUnfinished(under, offset)) {
      snapshot.foreignSyntax().ifPresentOrElse(this::propose, this::propose);
    }
  }

  /** The word that the cursor is in or after, all of which a proposal replaces. */
  public Span replaced() {
    return replaced;
  }

  public List<Proposal> proposals() {
    return List.copyOf(proposals);
  }

  private void propose(Syntax foreign) {
    foreign.proposalsAt(replaced.offset()).forEach(it -> proposals.add(Proposal.of(snapshot, it)));
  }

  private static boolean isUnfinished(Lexeme under, int offset) {
    return offset < under.span().end()
        || under.is(TokenKind.NUMBER)
        || (under.isComment() && !under.text().endsWith(under.text().startsWith("{") ? "}" : "*)"));
  }

  private void propose() {
    Optional<List<Proposal>> ofNetwork = new NetworkProposals(snapshot, cursor).all();
    if (ofNetwork.isPresent()) {
      proposals.addAll(ofNetwork.get());
    } else {
      proposeOfRules();
    }
  }

  private void proposeOfRules() {
    if (cursor.isComplete()) {
      statements();
      return;
    }
    switch (cursor.head()) {
      case SPACE -> inSpace();
      case START -> inList(cursor.has(TokenKind.OPEN), CONSTANTS);
      case FOR -> inLoopHead();
      case NAME, FUNCTION, IMPLICIT, VARIABLE -> inDefinition();
      case INPUT, ONEDEATH, COMMENT, ECHO, TRIM -> proposals.addAll(OptionProposals.at(cursor));
      case COLON ->
          proposals.addAll(BlockProposals.schemes(cursor.blocks.contains(TokenKind.DUALMODE)));
      case FAULT -> inFault();
      case CRITICAL -> inCritical();

      case TRANTO -> inTransition();
      default -> {
        if (cursor.head().begins(Trait.CONDITION)) {
          inCondition();
        }
      }
    }
  }

  private void statements() {
    TokenKind block = cursor.blocks.peek();
    List<TokenKind> keywords = new ArrayList<>();
    Optional<BlockKind> named = cursor.namedBlock();
    if (named.isPresent()) {
      proposals.addAll(BlockProposals.properties(snapshot, named.get(), replaced.offset()));
      named.get().statements().forEach(it -> keywords.add(it.firstToken()));
    } else {
      keywords.addAll(rules());
    }
    if (block == null) {
      keywords.addAll(declarations());
    } else {
      keywords.addAll(cursor.blockEnds());
    }
    keywords.forEach(this::keywords);
    keywords.forEach(keyword -> proposals.addAll(Snippets.of(keyword)));
    if (cursor.seen.isEmpty() && keywords.contains(TokenKind.SPACE) && !hasStages()) {
      proposals.add(Snippets.NEW_MODEL);
    }
  }

  private Set<ModelKind> modelKinds() {
    Set<ModelKind> kinds = EnumSet.noneOf(ModelKind.class);
    if (cursor.seen.contains(TokenKind.SPACE)) {
      kinds.add(ModelKind.STATES);
    }
    if (hasStages()) {
      kinds.add(ModelKind.STAGES);
    }
    if (hasNetwork()) {
      kinds.add(ModelKind.NETWORK);
    }
    return kinds.isEmpty() ? Set.of(ModelKind.UNDECIDED) : kinds;
  }

  private List<TokenKind> rules() {
    Set<ModelKind> kinds = modelKinds();
    return Place.RULE_BLOCK.constructs().stream()
        .filter(it -> it.has(Trait.RULE) && it.isProposedFor(kinds))
        .map(Construct::firstToken)
        .toList();
  }

  /** Proposes the special constants, and gives the keywords of the other declarations. */
  private List<TokenKind> declarations() {
    Manual.SPECIAL_CONSTANTS.keySet().stream()
        .sorted()
        .filter(name -> snapshot.parsed().symbols().named(name).isEmpty())
        .forEach(name -> proposals.add(Snippets.specialConstant(name)));
    // A network cannot share a model with SPACE or with stages.
    Set<ModelKind> kinds = hasNetwork() ? Set.of(ModelKind.NETWORK) : modelKinds();
    return Place.TOP_LEVEL.constructs().stream()
        .filter(it -> !it.has(Trait.RULE) && it.isProposedFor(kinds))
        .filter(it -> !(it.has(Trait.UNIQUE) && occursElsewhere(it.firstToken())))
        .map(Construct::firstToken)
        .toList();
  }

  private boolean occursElsewhere(TokenKind keyword) {
    return snapshot.lexemes().stream()
        .anyMatch(it -> it.is(keyword) && it.span().offset() != replaced.offset());
  }

  private void inLoopHead() {
    values(cursor.has(TokenKind.EQUALS) || cursor.has(TokenKind.OPEN), CONSTANTS);
    if (cursor.statement.size() == 2) {
      keywords(TokenKind.IN);
    }
  }

  private void inDefinition() {
    if (cursor.has(TokenKind.EQUALS)) {
      inList(
          true,
          cursor.namedBlock().isPresent() || cursor.head() == TokenKind.FUNCTION
              ? CONSTANTS
              : VALUES);
    } else if (cursor.openBrackets().stream()
        .anyMatch(at -> cursor.statement.get(at).text().equals("["))) {
      values(true, EnumSet.of(Role.STATE_VARIABLE));
    }
  }

  private boolean hasNetwork() {
    return cursor.seen.contains(TokenKind.LINK) || cursor.seen.contains(TokenKind.UNITTYPE);
  }

  private boolean hasStages() {
    return has(Subsystem.class);
  }

  private boolean has(Class<? extends NamedBlock> kind) {
    return !snapshot.parsed().symbols().blocks(kind).isEmpty();
  }

  private void inFault() {
    if (cursor.has(TokenKind.BY)) {
      values(true, CONSTANTS);
      return;
    }
    if (cursor.last() == TokenKind.FAULT) {
      proposals.addAll(BlockProposals.names(snapshot, TypeBlock.class));
    }
    keywords(TokenKind.BY);
  }

  private void inCritical() {
    if (!cursor.openBrackets().isEmpty()) {
      values(true, CONSTANTS);
    } else if (!cursor.followsValue()) {
      proposals.addAll(BlockProposals.names(snapshot, StageBlock.class));
    }
  }

  private void inSpace() {
    if (cursor.openBrackets().isEmpty()) {
      return;
    }
    List<TokenKind> item = cursor.itemAfter(cursor.openBrackets().getLast());
    if (cursor.last() == TokenKind.COLON) {
      keywords(TokenKind.ARRAY, TokenKind.BOOLEAN);
    } else if (cursor.last() == TokenKind.OF) {
      keywords(TokenKind.BOOLEAN);
    }
    if (item.contains(TokenKind.ARRAY)
        && !item.contains(TokenKind.OF)
        && cursor.openBrackets().size() == 1) {
      keywords(
          cursor.last() == TokenKind.CLOSE ? new TokenKind[] {TokenKind.OF} : new TokenKind[0]);
    } else {
      values(item.contains(TokenKind.COLON), CONSTANTS);
    }
  }

  private void inList(boolean hasBegun, Set<Role> roles) {
    values(hasBegun, roles);
    Deque<Integer> open = cursor.openBrackets();
    if (cursor.followsValue()
        && open.size() == 1
        && open.element() <= 2
        && !cursor.itemAfter(open.element()).contains(TokenKind.OF)) {
      keywords(TokenKind.OF);
    }
  }

  private void inCondition() {
    values(true, VALUES);
    TokenKind last = cursor.last();
    if ((last.begins(Trait.CONDITION) || CONNECTIVES.contains(last) || last == TokenKind.OPEN)
        && BlockProposals.arguments(snapshot, cursor).isEmpty()) {
      keywords(TokenKind.NOT);
    } else if (cursor.followsValue() && endsCondition()) {
      keywords(TokenKind.AND, TokenKind.OR, TokenKind.XOR);
      if (cursor.head() == TokenKind.IF && cursor.openBrackets().isEmpty()) {
        keywords(
            hasNetwork()
                ? new TokenKind[] {TokenKind.THEN}
                : new TokenKind[] {TokenKind.THEN, TokenKind.TRANTO});
      }
    }
  }

  /** Whether what stands since the last connective is a condition, and not yet only a number. */
  private boolean endsCondition() {
    List<Lexeme> words = cursor.statement;
    for (int at = words.size() - 1; at > 0 && !CONNECTIVES.contains(words.get(at).kind()); at--) {
      Lexeme word = words.get(at);
      if (word.is(TokenKind.EQUALS)
          || word.is(TokenKind.INEQUALITY)
          || snapshot.symbolOf(word).filter(this::isCondition).isPresent()) {
        return true;
      }
    }
    return false;
  }

  private boolean isCondition(Symbol symbol) {
    Value value = snapshot.declarations().valueOf(symbol);
    return (value instanceof Value.Array array ? array.element() : value.type()) == Type.CONDITION
        || (symbol instanceof Predefined
            && Set.of("ANY", "ALL", "TRUE", "FALSE").contains(symbol.getName()));
  }

  private void inTransition() {
    boolean isOutermost = cursor.openBrackets().isEmpty();
    if (cursor.has(TokenKind.BY) || cursor.has(TokenKind.AFTER)) {
      values(true, VALUES);
      keywords(cursor.last() == TokenKind.BY ? new TokenKind[] {TokenKind.FAST} : new TokenKind[0]);
    } else if (isOutermost && cursor.itemAfter(0).isEmpty()) {
      values(true, EnumSet.of(Role.STATE_VARIABLE));
    } else if (cursor.last() == TokenKind.STEP) {
      keywords(TokenKind.BY, TokenKind.AFTER);
    } else if (isOutermost && cursor.followsValue()) {
      boolean isWhole =
          cursor.itemAfter(0).contains(TokenKind.EQUALS)
              || cursor.itemAfter(0).get(0) == TokenKind.OPEN;
      keywords(isWhole ? new TokenKind[] {TokenKind.BY, TokenKind.AFTER} : new TokenKind[0]);
    } else {
      values(true, VALUES);
    }
  }

  private void keywords(TokenKind... keywords) {
    for (TokenKind keyword : keywords) {
      proposals.add(Proposal.of(keyword));
    }
  }

  private void values(boolean areLegal, Set<Role> roles) {
    if (!areLegal || cursor.followsValue()) {
      return;
    }
    Optional<List<Proposal>> blocks = BlockProposals.arguments(snapshot, cursor);
    if (blocks.isPresent()) {
      proposals.addAll(blocks.get());
      return;
    }
    // Names are looked up at the statement's first word, which is in the right scope even if the
    // statement is broken or its block is not closed.
    int seenFrom =
        (TokenKind.MACROS.contains(cursor.head())
                ? cursor.statement.get(cursor.statement.size() - 1)
                : cursor.statement.get(0))
            .span()
            .offset();
    snapshot.parsed().symbols().visibleAt(seenFrom).stream()
        .filter(symbol -> roles.contains(Role.of(snapshot, symbol)) && fits(symbol, roles))
        .forEach(symbol -> proposals.add(Proposal.of(snapshot, symbol)));
    if (roles.equals(VALUES)) {
      proposals.addAll(NetworkProposals.units(snapshot));
    }
  }

  /**
   * A special function is proposed only where it can stand, and only if the model has a block that
   * it could name.
   */
  private boolean fits(Symbol symbol, Set<Role> roles) {
    SpecialFunction function =
        SpecialFunction.named(symbol.getName())
            .filter(unused -> symbol instanceof Predefined)
            .orElse(null);
    if (function == null || (function.isDistribution() && cursor.last() == TokenKind.AFTER)) {
      return true;
    }
    return switch (function) {
      case SUM, MIN, MAX, SIZE, COMB, PERM -> true;
      case COUNT, ANY, ALL -> cursor.namedBlock().isEmpty();
      case TRUE, FALSE ->
          cursor.namedBlock().isEmpty()
              ? !cursor.has(TokenKind.BY)
              : cursor.property().filter(it -> it.takes(function)).isPresent();
      case FAILED -> roles.contains(Role.VARIABLE) && hasStages();
      case DEGRADED -> roles.contains(Role.VARIABLE) && has(DualBlock.class);
      case COVERED -> has(DetectionBlock.class) && !cursor.blocks.contains(TokenKind.DETECTION);
      case WEIBULL -> cursor.head() == TokenKind.FAULT && cursor.last() == TokenKind.BY;
      default ->
          cursor.last() == TokenKind.EQUALS
              && cursor.property().filter(it -> it.takes(function)).isPresent();
    };
  }
}
