package org.relmodel.dsl.generator.stages;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.relmodel.analysis.source.Names;
import org.relmodel.dsl.ast.DualBlock;
import org.relmodel.dsl.ast.NamedBlock;
import org.relmodel.dsl.ast.StageBlock;
import org.relmodel.dsl.syntax.Construct;
import org.relmodel.dsl.syntax.Place;
import org.relmodel.dsl.syntax.TokenKind;
import org.relmodel.engine.care2.schemes.Redundancy;

/**
 * The kind of a named block, which decides its properties and the statements that it may hold.
 *
 * @param scheme as written after a stage's colon; empty if there is none
 */
public record BlockKind(TokenKind keyword, String scheme, boolean isInGroup) {
  public static BlockKind of(NamedBlock block) {
    String scheme =
        block instanceof StageBlock stage ? Objects.toString(stage.getScheme(), "") : "";
    return new BlockKind(
        Construct.of(block).firstToken(),
        scheme,
        block.eContainer().eContainer() instanceof DualBlock);
  }

  public List<Property> properties() {
    return switch (keyword) {
      case FAULTTYPE -> Property.OF_TYPE;
      case DUALMODE -> SchemeProperty.OF_GROUP;
      case DETECTION -> SchemeProperty.OF_DETECTION;
      case DETECTOR -> SchemeProperty.OF_DETECTOR;
      case STAGE ->
          isInGroup
              ? SchemeProperty.OF_MEMBER
              : Redundancy.Kind.named(scheme).map(SchemeProperty::of).orElse(Property.OF_STAGE);
      default -> List.of();
    };
  }

  /** The statements that it holds beside its properties. A stage of CARE II holds none. */
  public List<Construct> statements() {
    return keyword == TokenKind.STAGE && !isOfModules()
        ? List.of()
        : Arrays.stream(Place.values())
            .filter(it -> it.block().equals(Optional.of(keyword)))
            .flatMap(it -> it.constructs().stream())
            .toList();
  }

  /** Whether it is one of CARE III's stages. */
  boolean isOfModules() {
    return keyword == TokenKind.STAGE && scheme.isEmpty() && !isInGroup;
  }

  /** What messages call a block of this kind. */
  String title() {
    if (keyword == TokenKind.STAGE && isInGroup) {
      return "a stage of a DUALMODE";
    }
    return scheme.isEmpty() ? "a " + keyword : "a " + Names.key(scheme) + " stage";
  }
}
