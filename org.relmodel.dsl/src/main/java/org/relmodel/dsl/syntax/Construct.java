package org.relmodel.dsl.syntax;

import static org.relmodel.dsl.syntax.ModelKind.NETWORK;
import static org.relmodel.dsl.syntax.ModelKind.STAGES;
import static org.relmodel.dsl.syntax.ModelKind.STATES;
import static org.relmodel.dsl.syntax.ModelKind.UNDECIDED;
import static org.relmodel.dsl.syntax.Row.declaration;
import static org.relmodel.dsl.syntax.Row.rule;
import static org.relmodel.dsl.syntax.Row.statement;
import static org.relmodel.dsl.syntax.Trait.CONDITION;
import static org.relmodel.dsl.syntax.Trait.DECLARES_NOTHING;
import static org.relmodel.dsl.syntax.Trait.NEVER_SUGGESTED;
import static org.relmodel.dsl.syntax.Trait.OUTLINED_BY_NAMES;
import static org.relmodel.dsl.syntax.Trait.SEES_LATER_LINKS;
import static org.relmodel.dsl.syntax.Trait.UNIQUE;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableListMultimap;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Multimaps;
import com.google.common.collect.Sets;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.relmodel.dsl.ast.Assertion;
import org.relmodel.dsl.ast.Assign;
import org.relmodel.dsl.ast.AtLine;
import org.relmodel.dsl.ast.Conditional;
import org.relmodel.dsl.ast.CriticalLine;
import org.relmodel.dsl.ast.DeathIf;
import org.relmodel.dsl.ast.Definition;
import org.relmodel.dsl.ast.DetectionBlock;
import org.relmodel.dsl.ast.DetectorBlock;
import org.relmodel.dsl.ast.DualBlock;
import org.relmodel.dsl.ast.FaultClass;
import org.relmodel.dsl.ast.FaultLine;
import org.relmodel.dsl.ast.Input;
import org.relmodel.dsl.ast.LinkLine;
import org.relmodel.dsl.ast.Loop;
import org.relmodel.dsl.ast.MacroLine;
import org.relmodel.dsl.ast.MemoryLine;
import org.relmodel.dsl.ast.OptionLine;
import org.relmodel.dsl.ast.PortLine;
import org.relmodel.dsl.ast.RecordLine;
import org.relmodel.dsl.ast.Space;
import org.relmodel.dsl.ast.StageBlock;
import org.relmodel.dsl.ast.Start;
import org.relmodel.dsl.ast.Statement;
import org.relmodel.dsl.ast.Stop;
import org.relmodel.dsl.ast.SureText;
import org.relmodel.dsl.ast.ToolOption;
import org.relmodel.dsl.ast.Transition;
import org.relmodel.dsl.ast.TypeBlock;
import org.relmodel.dsl.ast.UnitLine;
import org.relmodel.dsl.ast.UnitTypeBlock;

/**
 * The table of statements and blocks. The scanner, error recovery, scoping, the compiler's checks
 * of placement, the formatter and the editors read it, directly or through the sets of {@link
 * TokenKind}. A row is named for its keyword, and {@link Row} explains its parts. Completion
 * proposes statements in the order of the rows.
 */
public enum Construct {
  DEFINITION(declaration(Definition.class).beginsWith("NAME")),
  SURE_TEXT(declaration(SureText.class).beginsWith("QUOTED")),
  INPUT(declaration(Input.class).proposedFor(ModelKind.values()).with(OUTLINED_BY_NAMES)),
  SPACE(declaration(Space.class).proposedFor(UNDECIDED, STAGES).with(UNIQUE, NEVER_SUGGESTED)),
  START(declaration(Start.class).proposedFor(STATES).with(UNIQUE, NEVER_SUGGESTED)),
  DEATHIF(
      rule(DeathIf.class)
          .proposedFor(STATES, STAGES, NETWORK)
          .with(CONDITION, DECLARES_NOTHING, SEES_LATER_LINKS)),
  IF(
      rule(Conditional.class)
          .alsoIn(Place.BEHAVIOR)
          .clauses("TRANTO", "THEN")
          .opensWith("THEN")
          .dividedBy("ELSE")
          .endsWith("ENDIF")
          .proposedFor(STATES, STAGES, NETWORK)
          .with(CONDITION, DECLARES_NOTHING, SEES_LATER_LINKS, NEVER_SUGGESTED)),
  TRANTO(rule(Transition.class).proposedFor(STATES).with(DECLARES_NOTHING)),
  FOR(
      rule(Loop.class)
          .alsoIn(Place.BEHAVIOR)
          .endsWith("ENDFOR")
          .proposedFor(STATES, STAGES, NETWORK)
          .with(SEES_LATER_LINKS)),
  PRUNEIF(
      rule(DeathIf.class)
          .alsoSpelt("PRUNIF")
          .proposedFor(STATES)
          .with(CONDITION, DECLARES_NOTHING, SEES_LATER_LINKS)),
  ASSERT(
      rule(Assertion.class)
          .proposedFor(STATES, NETWORK)
          .with(CONDITION, DECLARES_NOTHING, SEES_LATER_LINKS)),
  FUNCTION(declaration(MacroLine.class).proposedFor(ModelKind.values()).with(OUTLINED_BY_NAMES)),
  ONEDEATH(declaration(OptionLine.class)),
  COMMENT(declaration(OptionLine.class).with(NEVER_SUGGESTED)),
  ECHO(declaration(OptionLine.class).with(NEVER_SUGGESTED)),
  TRIM(declaration(OptionLine.class).with(NEVER_SUGGESTED)),
  C_OPTION(declaration(ToolOption.class).alsoIn(Place.RULE_BLOCK).with(NEVER_SUGGESTED)),
  STAGE(
      declaration(StageBlock.class)
          .alsoIn(Place.DUALMODE)
          .endsWith("ENDSTAGE")
          .proposedFor(UNDECIDED, STATES, STAGES)),
  FAULTTYPE(
      declaration(TypeBlock.class).endsWith("ENDFAULTTYPE").proposedFor(UNDECIDED, STATES, STAGES)),
  FAULT(statement(FaultLine.class, Place.STAGE).with(DECLARES_NOTHING)),
  CRITICAL(rule(CriticalLine.class).proposedFor(STAGES).with(DECLARES_NOTHING)),
  DUALMODE(
      declaration(DualBlock.class).endsWith("ENDDUALMODE").proposedFor(UNDECIDED, STATES, STAGES)),
  DETECTION(
      declaration(DetectionBlock.class)
          .endsWith("ENDDETECTION")
          .proposedFor(UNDECIDED, STATES, STAGES)),
  DETECTOR(statement(DetectorBlock.class, Place.DETECTION).endsWith("ENDDETECTOR")),
  IMPLICIT(declaration(MacroLine.class).proposedFor(STATES).with(OUTLINED_BY_NAMES)),
  VARIABLE(declaration(MacroLine.class).proposedFor(STATES).with(OUTLINED_BY_NAMES)),
  LINK(declaration(LinkLine.class).proposedFor(UNDECIDED, NETWORK).with(OUTLINED_BY_NAMES)),
  UNITTYPE(
      declaration(UnitTypeBlock.class)
          .dividedBy("BEHAVIOR")
          .endsWith("ENDUNITTYPE")
          .proposedFor(UNDECIDED, NETWORK)),
  INPUTS(statement(PortLine.class, Place.UNITTYPE).with(OUTLINED_BY_NAMES)),
  OUTPUTS(statement(PortLine.class, Place.UNITTYPE).with(OUTLINED_BY_NAMES)),
  MEMORY(statement(MemoryLine.class, Place.UNITTYPE).with(OUTLINED_BY_NAMES)),
  UNIT_FAULT(
      statement(FaultClass.class, Place.UNITTYPE)
          .beginsWith("FAULT")
          .clauses("OCCURS", "LASTS", "COPIES", "INITIALLY")
          .with(OUTLINED_BY_NAMES)),
  ASSIGNMENT(statement(Assign.class, Place.BEHAVIOR).beginsWith("NAME")),
  STOP(statement(Stop.class, Place.BEHAVIOR).with(NEVER_SUGGESTED)),
  UNIT(declaration(UnitLine.class).proposedFor(NETWORK).with(SEES_LATER_LINKS, OUTLINED_BY_NAMES)),
  AT(
      declaration(AtLine.class)
          .proposedFor(NETWORK)
          .with(DECLARES_NOTHING, SEES_LATER_LINKS, NEVER_SUGGESTED)),
  RECORD(statement(RecordLine.class, Place.BEHAVIOR).with(DECLARES_NOTHING));

  private static final ImmutableListMultimap<Class<?>, Construct> BY_TYPE =
      Multimaps.index(List.of(values()), it -> it.type);
  private static final ImmutableListMultimap<String, Construct> BY_FIRST_TOKEN =
      Multimaps.index(List.of(values()), it -> it.firstToken);

  private final Class<? extends Statement> type;
  private final ImmutableSet<Place> places;
  private final ImmutableSet<Trait> traits;
  private final ImmutableSet<ModelKind> modelKinds;
  private final ImmutableList<String> clauses;
  private final String firstToken;
  private final String otherSpelling;
  private final String opener;
  private final String divider;
  private final String end;

  Construct(Row row) {
    type = row.type;
    places = Sets.immutableEnumSet(row.places);
    traits = Sets.immutableEnumSet(row.traits);
    modelKinds = Sets.immutableEnumSet(row.modelKinds);
    clauses = ImmutableList.copyOf(row.clauses);
    firstToken = row.firstToken.isEmpty() ? name() : row.firstToken;
    otherSpelling = row.otherSpelling;
    opener = row.opener.isEmpty() && !row.end.isEmpty() ? firstToken : row.opener;
    divider = row.divider;
    end = row.end;
  }

  /** The row of a parsed statement. */
  public static Construct of(Statement statement) {
    List<Construct> rows = BY_TYPE.get(statement.eClass().getInstanceClass());
    if (rows.size() == 1) {
      return rows.get(0);
    }
    String written = Nodes.spelling(statement);
    return rows.stream()
        .filter(it -> written.equals(it.firstToken) || written.equals(it.otherSpelling))
        .findAny()
        .orElseThrow();
  }

  /**
   * The first row of a statement's class, which is quicker to find. Rows of one class have the same
   * places.
   */
  static Construct ofType(Statement statement) {
    return BY_TYPE.get(statement.eClass().getInstanceClass()).get(0);
  }

  /** The statements that can begin with a token. */
  public static List<Construct> beginningWith(TokenKind token) {
    return BY_FIRST_TOKEN.get(token.name());
  }

  Class<? extends Statement> type() {
    return type;
  }

  /** Its keyword; or NAME or QUOTED, for a statement that has none. */
  public TokenKind firstToken() {
    return TokenKind.valueOf(firstToken);
  }

  public boolean hasKeyword() {
    return TokenKind.KEYWORDS.contains(firstToken());
  }

  public Set<Place> places() {
    return places;
  }

  public boolean has(Trait trait) {
    return traits.contains(trait);
  }

  /** Whether completion proposes it in a model that is of all the given kinds at once. */
  public boolean isProposedFor(Set<ModelKind> kinds) {
    return !Collections.disjoint(modelKinds, kinds);
  }

  /** The keywords that can follow a value in it, and that a misspelt word is corrected to. */
  public List<String> clauses() {
    return clauses;
  }

  /** For a block, the keyword that opens its body. */
  Optional<TokenKind> opener() {
    return keyword(opener);
  }

  /** For a block of two parts, the keyword between them. */
  public Optional<TokenKind> divider() {
    return keyword(divider);
  }

  /** For a block, the keyword that closes it. */
  public Optional<TokenKind> end() {
    return keyword(end);
  }

  /** Its keyword, followed by the one that opens its body if that is another: IF ... THEN. */
  public String title() {
    return opener.isEmpty() || opener.equals(firstToken)
        ? firstToken
        : firstToken + " ... " + opener;
  }

  private static Optional<TokenKind> keyword(String name) {
    return name.isEmpty() ? Optional.empty() : Optional.of(TokenKind.valueOf(name));
  }
}
