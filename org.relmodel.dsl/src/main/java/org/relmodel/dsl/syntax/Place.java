package org.relmodel.dsl.syntax;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.relmodel.dsl.ast.Statement;

/**
 * Where a statement can stand. A named block other than a UNITTYPE also holds definitions, which
 * are its properties, and needs a place here only if it holds more than those.
 */
public enum Place {
  TOP_LEVEL(""),
  /** Inside an IF or a FOR that is not part of a BEHAVIOR. */
  RULE_BLOCK(""),
  STAGE("STAGE"),
  DUALMODE("DUALMODE"),
  DETECTION("DETECTION"),
  /** In a UNITTYPE, before its BEHAVIOR. */
  UNITTYPE("UNITTYPE"),
  /** In a BEHAVIOR, at any depth of IF and FOR. */
  BEHAVIOR("UNITTYPE");

  private final String block;

  Place(String block) {
    this.block = block;
  }

  /** The keyword of the named block that this place is in, if it is in one. */
  public Optional<TokenKind> block() {
    return block.isEmpty() ? Optional.empty() : Optional.of(TokenKind.valueOf(block));
  }

  /** The statements that can stand here, in the order of the table. */
  public List<Construct> constructs() {
    return Arrays.stream(Construct.values()).filter(it -> it.places().contains(this)).toList();
  }

  /** Whether a statement can stand here. */
  public boolean admits(Statement statement) {
    return Construct.ofType(statement).places().contains(this);
  }
}
