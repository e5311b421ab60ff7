package org.relmodel.dsl.generator.stages;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.relmodel.analysis.source.Names;
import org.relmodel.dsl.ast.DetectionBlock;
import org.relmodel.dsl.ast.DualBlock;
import org.relmodel.dsl.ast.NamedBlock;
import org.relmodel.dsl.ast.StageBlock;
import org.relmodel.dsl.ast.Subsystem;
import org.relmodel.dsl.ast.TypeBlock;
import org.relmodel.dsl.ast.UnitTypeBlock;
import org.relmodel.dsl.syntax.TokenKind;
import org.relmodel.engine.care2.schemes.Redundancy;

/**
 * What sort of block one is, which decides what it may hold.
 *
 * @param scheme as written after a stage's colon; empty if there is none
 */
public record BlockKind(TokenKind keyword, String scheme, boolean isInGroup) {
  public static BlockKind of(NamedBlock block) {
    String scheme =
        block instanceof StageBlock stage ? Objects.toString(stage.getScheme(), "") : "";
    return new BlockKind(
        keywordOf(block), scheme, block.eContainer().eContainer() instanceof DualBlock);
  }

  private static TokenKind keywordOf(NamedBlock block) {
    if (block instanceof Subsystem) {
      return block instanceof StageBlock ? TokenKind.STAGE : TokenKind.DUALMODE;
    }
    if (block instanceof UnitTypeBlock) {
      return TokenKind.UNITTYPE;
    }
    return block instanceof TypeBlock
        ? TokenKind.FAULTTYPE
        : block instanceof DetectionBlock ? TokenKind.DETECTION : TokenKind.DETECTOR;
  }

  public List<Property> properties() {
    return switch (keyword) {
      case UNITTYPE -> List.of();
      case FAULTTYPE -> Property.OF_TYPE;
      case DUALMODE -> SchemeProperty.OF_GROUP;
      case DETECTION -> SchemeProperty.OF_DETECTION;
      case DETECTOR -> SchemeProperty.OF_DETECTOR;
      default ->
          isInGroup
              ? SchemeProperty.OF_MEMBER
              : Redundancy.Kind.named(scheme).map(SchemeProperty::of).orElse(Property.OF_STAGE);
    };
  }

  /** The one statement that it holds beside its properties, if any. */
  public Optional<TokenKind> inner() {
    return keyword == TokenKind.STAGE
        ? Optional.of(TokenKind.FAULT).filter(unused -> isOfModules())
        : keyword.inner();
  }

  /** Whether it is one of CARE III's stages. */
  boolean isOfModules() {
    return keyword == TokenKind.STAGE && scheme.isEmpty() && !isInGroup;
  }

  /** As a message names it. */
  String title() {
    if (keyword == TokenKind.STAGE && isInGroup) {
      return "a stage of a DUALMODE";
    }
    return scheme.isEmpty() ? "a " + keyword : "a " + Names.key(scheme) + " stage";
  }
}
