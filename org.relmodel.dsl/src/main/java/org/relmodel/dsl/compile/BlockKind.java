package org.relmodel.dsl.compile;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.relmodel.dsl.ast.DetectionBlock;
import org.relmodel.dsl.ast.DualBlock;
import org.relmodel.dsl.ast.NamedBlock;
import org.relmodel.dsl.ast.StageBlock;
import org.relmodel.dsl.ast.Subsystem;
import org.relmodel.dsl.ast.TypeBlock;
import org.relmodel.dsl.ast.UnitTypeBlock;
import org.relmodel.dsl.scoping.Symbols;
import org.relmodel.dsl.syntax.Kind;
import org.relmodel.engine.schemes.Redundancy;

/**
 * What sort of block one is, which decides what it may hold.
 *
 * @param scheme as written after a stage's colon; empty if there is none
 */
public record BlockKind(Kind keyword, String scheme, boolean isInGroup) {
  public static BlockKind of(NamedBlock block) {
    String scheme =
        block instanceof StageBlock stage ? Objects.toString(stage.getScheme(), "") : "";
    return new BlockKind(
        keywordOf(block), scheme, block.eContainer().eContainer() instanceof DualBlock);
  }

  private static Kind keywordOf(NamedBlock block) {
    if (block instanceof Subsystem) {
      return block instanceof StageBlock ? Kind.STAGE : Kind.DUALMODE;
    }
    if (block instanceof UnitTypeBlock) {
      return Kind.UNITTYPE;
    }
    return block instanceof TypeBlock
        ? Kind.FAULTTYPE
        : block instanceof DetectionBlock ? Kind.DETECTION : Kind.DETECTOR;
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
  public Optional<Kind> inner() {
    return keyword == Kind.STAGE
        ? Optional.of(Kind.FAULT).filter(unused -> isOfModules())
        : keyword.inner();
  }

  /** Whether it is one of CARE III's stages. */
  boolean isOfModules() {
    return keyword == Kind.STAGE && scheme.isEmpty() && !isInGroup;
  }

  /** As a message names it. */
  String title() {
    if (keyword == Kind.STAGE && isInGroup) {
      return "a stage of a DUALMODE";
    }
    return scheme.isEmpty() ? "a " + keyword : "a " + Symbols.key(scheme) + " stage";
  }
}
