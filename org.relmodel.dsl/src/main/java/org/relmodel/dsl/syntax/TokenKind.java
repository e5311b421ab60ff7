package org.relmodel.dsl.syntax;

import com.google.common.collect.Sets;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.relmodel.dsl.parser.antlr.lexer.InternalRelmodelLexer;

/** The kinds of token that mending, messages and editors tell apart. */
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

  /** The keywords that begin a statement or end a block: where parsing resumes after a mistake. */
  public static final Set<TokenKind> LANDMARKS =
      Collections.unmodifiableSet(EnumSet.range(INPUT, ENDFOR));

  public static final Set<TokenKind> OPERAND_STARTS = Set.of(NAME, NUMBER, OPEN);
  public static final Set<TokenKind> OPERAND_ENDS = Set.of(NAME, NUMBER, CLOSE);
  public static final Set<TokenKind> NAMED_BLOCKS =
      Set.of(STAGE, FAULTTYPE, DUALMODE, DETECTION, DETECTOR, UNITTYPE);
  public static final Set<TokenKind> BLOCK_STARTS =
      Sets.union(Set.of(THEN, ELSE, FOR, BEHAVIOR), NAMED_BLOCKS);

  /** The keywords that close a block for good, as ELSE does not. */
  static final Set<TokenKind> CLOSERS =
      BLOCK_STARTS.stream().map(TokenKind::end).collect(Collectors.toUnmodifiableSet());

  public static final Set<TokenKind> BLOCK_ENDS = Sets.union(Set.of(ELSE, BEHAVIOR), CLOSERS);
  public static final Set<TokenKind> BEFORE_STATEMENTS =
      Sets.union(Set.of(NONE, SEMICOLON, QUOTED, THEN), BLOCK_ENDS);

  public static final Set<TokenKind> MACROS = Set.of(FUNCTION, IMPLICIT, VARIABLE);

  /**
   * The keywords that begin a statement, but that were not reserved in 1986, and so may be names.
   */
  static final Set<TokenKind> UNRESERVED =
      Collections.unmodifiableSet(EnumSet.range(PRUNEIF, ENDFAULTTYPE));

  /** Likewise, those that follow a value or a name. */
  static final Set<TokenKind> INFIXES = Collections.unmodifiableSet(EnumSet.range(IN, XOR));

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

  /** What closes the block that this keyword begins. */
  public TokenKind end() {
    if (this == IF || this == THEN || this == ELSE) {
      return ENDIF;
    }
    return this == BEHAVIOR ? ENDUNITTYPE : valueOf("END" + name());
  }

  /** The statement that a named block can hold beside its properties. */
  public Optional<TokenKind> inner() {
    return Optional.ofNullable(
        Map.of(STAGE, FAULT, DUALMODE, STAGE, DETECTION, DETECTOR).get(this));
  }

  /** Whether a statement can stand directly in the named block that this begins. */
  boolean holds(TokenKind statement) {
    return this == UNITTYPE
        ? Set.of(INPUTS, OUTPUTS, MEMORY, IF, FOR, STOP, RECORD).contains(statement)
        : inner().equals(Optional.of(statement));
  }

  int tokenType() {
    return types[0];
  }

  boolean endsStatement() {
    return LANDMARKS.contains(this) || this == SEMICOLON || this == NONE;
  }
}
