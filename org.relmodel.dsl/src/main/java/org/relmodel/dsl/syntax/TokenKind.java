package org.relmodel.dsl.syntax;

import com.google.common.collect.Sets;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.relmodel.dsl.ast.MacroLine;
import org.relmodel.dsl.ast.NamedBlock;
import org.relmodel.dsl.ast.Statement;
import org.relmodel.dsl.parser.antlr.lexer.InternalRelmodelLexer;

/**
 * The kinds of token that error recovery, messages and editors tell apart. The keywords come first,
 * from INPUT to NOT. What part each plays in a statement is read from {@link Construct}.
 */
public enum TokenKind {
  INPUT(InternalRelmodelLexer.INPUT),
  SPACE(InternalRelmodelLexer.SPACE),
  START(InternalRelmodelLexer.START),
  DEATHIF(InternalRelmodelLexer.DEATHIF),
  IF(InternalRelmodelLexer.IF),
  TRANTO(InternalRelmodelLexer.TRANTO),
  FOR(InternalRelmodelLexer.FOR),
  PRUNEIF(InternalRelmodelLexer.PRUNEIF, InternalRelmodelLexer.PRUNIF),
  ASSERT(InternalRelmodelLexer.ASSERT),
  FUNCTION(InternalRelmodelLexer.FUNCTION),
  IMPLICIT(InternalRelmodelLexer.IMPLICIT),
  VARIABLE(InternalRelmodelLexer.VARIABLE),
  ONEDEATH(InternalRelmodelLexer.ONEDEATH),
  COMMENT(InternalRelmodelLexer.COMMENT),
  ECHO(InternalRelmodelLexer.ECHO),
  TRIM(InternalRelmodelLexer.TRIM),
  C_OPTION(InternalRelmodelLexer.C_OPTION),
  STAGE(InternalRelmodelLexer.STAGE),
  FAULTTYPE(InternalRelmodelLexer.FAULTTYPE),
  FAULT(InternalRelmodelLexer.FAULT),
  CRITICAL(InternalRelmodelLexer.CRITICAL),
  ENDSTAGE(InternalRelmodelLexer.ENDSTAGE),
  DUALMODE(InternalRelmodelLexer.DUALMODE),
  DETECTION(InternalRelmodelLexer.DETECTION),
  DETECTOR(InternalRelmodelLexer.DETECTOR),
  ENDDUALMODE(InternalRelmodelLexer.ENDDUALMODE),
  ENDDETECTION(InternalRelmodelLexer.ENDDETECTION),
  ENDDETECTOR(InternalRelmodelLexer.ENDDETECTOR),
  LINK(InternalRelmodelLexer.LINK),
  UNITTYPE(InternalRelmodelLexer.UNITTYPE),
  INPUTS(InternalRelmodelLexer.INPUTS),
  OUTPUTS(InternalRelmodelLexer.OUTPUTS),
  MEMORY(InternalRelmodelLexer.MEMORY),
  BEHAVIOR(InternalRelmodelLexer.BEHAVIOR),
  STOP(InternalRelmodelLexer.STOP),
  RECORD(InternalRelmodelLexer.RECORD),
  ENDUNITTYPE(InternalRelmodelLexer.ENDUNITTYPE),
  UNIT(InternalRelmodelLexer.UNIT),
  AT(InternalRelmodelLexer.AT),
  ENDFAULTTYPE(InternalRelmodelLexer.ENDFAULTTYPE),
  ELSE(InternalRelmodelLexer.ELSE),
  ENDIF(InternalRelmodelLexer.ENDIF),
  ENDFOR(InternalRelmodelLexer.ENDFOR),
  THEN(InternalRelmodelLexer.THEN),
  BY(InternalRelmodelLexer.BY),
  FAST(InternalRelmodelLexer.FAST),
  ARRAY(InternalRelmodelLexer.ARRAY),
  OF(InternalRelmodelLexer.OF),
  BOOLEAN(InternalRelmodelLexer.BOOLEAN),
  IN(InternalRelmodelLexer.IN),
  WITH(InternalRelmodelLexer.WITH),
  AFTER(InternalRelmodelLexer.AFTER),
  ONCE(InternalRelmodelLexer.ONCE),
  OCCURS(InternalRelmodelLexer.OCCURS),
  LASTS(InternalRelmodelLexer.LASTS),
  COPIES(InternalRelmodelLexer.COPIES),
  INITIALLY(InternalRelmodelLexer.INITIALLY),
  PASSIVE(InternalRelmodelLexer.PASSIVE),
  SET(InternalRelmodelLexer.SET),
  RUN(InternalRelmodelLexer.RUN),
  DIV(InternalRelmodelLexer.DIV),
  MOD(InternalRelmodelLexer.MOD),
  CYC(InternalRelmodelLexer.CYC),
  XOR(InternalRelmodelLexer.XOR),
  AND(InternalRelmodelLexer.AND, InternalRelmodelLexer.Ampersand),
  OR(InternalRelmodelLexer.OR, InternalRelmodelLexer.VerticalLine),
  NOT(InternalRelmodelLexer.NOT),

  NAME(InternalRelmodelLexer.RULE_ID),
  NUMBER(InternalRelmodelLexer.RULE_NUMBER),
  QUOTED(InternalRelmodelLexer.RULE_QUOTED),
  OPEN(InternalRelmodelLexer.LeftParenthesis, InternalRelmodelLexer.LeftSquareBracket),
  CLOSE(InternalRelmodelLexer.RightParenthesis, InternalRelmodelLexer.RightSquareBracket),
  SEMICOLON(InternalRelmodelLexer.Semicolon),
  COMMA(InternalRelmodelLexer.Comma),
  COLON(InternalRelmodelLexer.Colon),
  DOT(InternalRelmodelLexer.FullStop),
  DOTS(InternalRelmodelLexer.FullStopFullStop),
  EQUALS(InternalRelmodelLexer.EqualsSign),
  /** ++ or --. */
  STEP(InternalRelmodelLexer.PlusSignPlusSign, InternalRelmodelLexer.HyphenMinusHyphenMinus),
  INEQUALITY(
      InternalRelmodelLexer.EqualsSignEqualsSign,
      InternalRelmodelLexer.LessThanSign,
      InternalRelmodelLexer.LessThanSignEqualsSign,
      InternalRelmodelLexer.LessThanSignGreaterThanSign,
      InternalRelmodelLexer.GreaterThanSign,
      InternalRelmodelLexer.GreaterThanSignEqualsSign),
  ARITHMETIC,
  ILLEGAL(InternalRelmodelLexer.RULE_ANY_OTHER),
  /** White space or a comment. */
  HIDDEN(InternalRelmodelLexer.RULE_COMMENT, InternalRelmodelLexer.RULE_WS),
  /** Either end of the file. */
  NONE(InternalRelmodelLexer.EOF);

  public static final Set<TokenKind> KEYWORDS =
      Collections.unmodifiableSet(EnumSet.range(INPUT, NOT));

  static final Set<TokenKind> OPERAND_STARTS = Set.of(NAME, NUMBER, OPEN);
  public static final Set<TokenKind> OPERAND_ENDS = Set.of(NAME, NUMBER, CLOSE);

  /** The keywords of the blocks that have a name. */
  public static final Set<TokenKind> NAMED_BLOCKS = firstTokensOf(NamedBlock.class);

  public static final Set<TokenKind> MACROS = firstTokensOf(MacroLine.class);

  /** The keywords that end the first part of a block and open its second, as ELSE does. */
  static final Set<TokenKind> DIVIDERS = fromTable(Construct::divider);

  /** The keywords that close a whole block. */
  static final Set<TokenKind> CLOSERS = fromTable(Construct::end);

  /** The keywords after which a list of statements begins. */
  public static final Set<TokenKind> BLOCK_STARTS = union(fromTable(Construct::opener), DIVIDERS);

  /** The keywords at which a list of statements ends. */
  public static final Set<TokenKind> BLOCK_ENDS = union(DIVIDERS, CLOSERS);

  /**
   * The keywords that begin a statement or end a block. Parsing resumes at one after a syntax
   * error.
   */
  public static final Set<TokenKind> STATEMENT_BOUNDARIES =
      union(Sets.intersection(firstTokensOf(Statement.class), KEYWORDS), BLOCK_ENDS);

  public static final Set<TokenKind> BEFORE_STATEMENTS =
      union(Set.of(NONE, SEMICOLON, QUOTED, THEN), BLOCK_ENDS);

  /**
   * The words that ASSIST reserved in 1986. No other word is ever reserved, so any may be a name.
   */
  static final Set<TokenKind> RESERVED =
      Set.of(
          INPUT, SPACE, START, DEATHIF, IF, THEN, ELSE, ENDIF, TRANTO, BY, FAST, FOR, ENDFOR, ARRAY,
          OF, AND, OR, NOT);

  /** The unreserved keywords that begin a statement or end a block. */
  static final Set<TokenKind> UNRESERVED =
      Sets.immutableEnumSet(Sets.difference(STATEMENT_BOUNDARIES, RESERVED));

  /** The unreserved keywords that follow a value or a name: all the others but BOOLEAN. */
  static final Set<TokenKind> INFIXES =
      Sets.immutableEnumSet(
          Sets.difference(KEYWORDS, union(union(RESERVED, UNRESERVED), Set.of(BOOLEAN))));

  private static final Map<Integer, TokenKind> BY_TYPE = new HashMap<>();

  static {
    for (TokenKind kind : values()) {
      Arrays.stream(kind.types).forEach(type -> BY_TYPE.put(type, kind));
    }
  }

  @SuppressWarnings("ImmutableEnumChecker") // Never written, and never handed out.
  private final int[] types;

  TokenKind(int... types) {
    this.types = types;
  }

  static TokenKind of(int tokenType) {
    return BY_TYPE.getOrDefault(tokenType, ARITHMETIC);
  }

  private static Set<TokenKind> fromTable(Function<Construct, Optional<TokenKind>> column) {
    return Arrays.stream(Construct.values())
        .flatMap(it -> column.apply(it).stream())
        .collect(Sets.toImmutableEnumSet());
  }

  private static Set<TokenKind> firstTokensOf(Class<? extends Statement> type) {
    return fromTable(
        row ->
            Optional.of(row)
                .filter(it -> type.isAssignableFrom(it.type()))
                .map(Construct::firstToken));
  }

  private static Set<TokenKind> union(Set<TokenKind> some, Set<TokenKind> others) {
    return Sets.immutableEnumSet(Sets.union(some, others));
  }

  /** The block that this keyword begins, opens, divides or closes. It must be such a keyword. */
  public Construct block() {
    Optional<TokenKind> self = Optional.of(this);
    return Arrays.stream(Construct.values())
        .filter(it -> it.end().isPresent())
        .filter(
            it ->
                it.firstToken() == this
                    || List.of(it.opener(), it.divider(), it.end()).contains(self))
        .findAny()
        .orElseThrow();
  }

  /** The keyword that closes the block that this one begins, opens or divides. */
  public TokenKind end() {
    return block().end().orElseThrow();
  }

  /** Whether a statement that begins with a token can stand in the named block that this begins. */
  public boolean admits(TokenKind first) {
    return Construct.beginningWith(first).stream()
        .flatMap(it -> it.places().stream())
        .anyMatch(it -> it.block().equals(Optional.of(this)));
  }

  /** Whether this begins a statement that has a trait. */
  public boolean begins(Trait trait) {
    return Construct.beginningWith(this).stream().anyMatch(it -> it.has(trait));
  }

  int tokenType() {
    return types[0];
  }

  boolean endsStatement() {
    return STATEMENT_BOUNDARIES.contains(this) || this == SEMICOLON || this == NONE;
  }
}
