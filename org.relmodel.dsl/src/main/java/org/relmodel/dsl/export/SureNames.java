package org.relmodel.dsl.export;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.eclipse.xtext.EcoreUtil2;
import org.relmodel.dsl.ast.Reference;
import org.relmodel.dsl.ast.Symbol;
import org.relmodel.dsl.compile.CompiledModel;
import org.relmodel.dsl.scoping.Symbols;
import org.relmodel.dsl.source.Code;
import org.relmodel.dsl.source.Diagnostic;
import org.relmodel.dsl.syntax.Nodes;

/** The names that a model may use freely, but that SURE keeps for itself. */
public final class SureNames {
  private static final Set<String> WORDS =
      Set.of(
          """
          TO READ RUN SHOW CALC PLOT ORPROB EXIT INITIAL_PROBS PRUNESTATES EXP LN SIN COS ARCSIN
          ARCCOS ARCTAN SQRT ABS GAM FACT COMB PERM DIV MOD CYC"""
              .split("\\s"));

  /** To define one of these is the usual way to steer SURE; to compute with it suggests a clash. */
  private static final Set<String> SETTINGS =
      Set.of("POINTS", "PRUNE", "AUTOPRUNE", "TRUNC", "QTCALC", "AUTOFAST", "LIST", "LEE");

  private SureNames() {}

  public static List<Diagnostic> clashes(CompiledModel model) {
    Set<Symbol> used =
        EcoreUtil2.getAllContentsOfType(model.parsed().root(), Reference.class).stream()
            .flatMap(reference -> Symbols.target(reference).stream())
            .collect(Collectors.toSet());
    return model.constants().stream()
        .filter(constant -> SureFile.definesConstant(model, constant))
        .filter(
            constant ->
                WORDS.contains(Symbols.key(constant.getName()))
                    || (SETTINGS.contains(Symbols.key(constant.getName()))
                        && used.contains(constant)))
        .map(
            constant ->
                Diagnostic.warning(
                    Code.NOT_EXPORTABLE,
                    Nodes.head(constant),
                    constant.getName() + " has a meaning of its own in SURE; give it another name"))
        .toList();
  }
}
