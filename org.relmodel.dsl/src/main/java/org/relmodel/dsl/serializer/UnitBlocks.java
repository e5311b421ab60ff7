package org.relmodel.dsl.serializer;

import com.google.inject.Inject;
import java.util.Optional;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.EcoreUtil2;
import org.eclipse.xtext.RuleCall;
import org.eclipse.xtext.nodemodel.ICompositeNode;
import org.eclipse.xtext.serializer.ISerializationContext;
import org.eclipse.xtext.serializer.analysis.SerializationContext;
import org.relmodel.dsl.ast.Block;
import org.relmodel.dsl.ast.UnitTypeBlock;
import org.relmodel.dsl.services.RelmodelGrammarAccess;

/**
 * Xtext's sequencers lose the parameter of a rule that is passed on through an unassigned call, as
 * InUnit is to an IF or a FOR. These two give it back to every block within a unit's type.
 */
public final class UnitBlocks {
  private UnitBlocks() {}

  private static Optional<ISerializationContext> contextOf(
      EObject part, ISerializationContext outer, RelmodelGrammarAccess grammar) {
    RuleCall body = grammar.getUnitTypeBlockAccess().getBodyBlockParserRuleCall_2_0();
    return part instanceof Block && EcoreUtil2.getContainerOfType(part, UnitTypeBlock.class) != null
        ? Optional.of(SerializationContext.forChild(outer, body, part))
        : Optional.empty();
  }

  /** Orders the features of each part. */
  public static class Semantic extends RelmodelSemanticSequencer {
    @Inject private RelmodelGrammarAccess grammar;

    @Override
    public void sequence(ISerializationContext context, EObject part) {
      super.sequence(contextOf(part, context, grammar).orElse(context), part);
    }
  }

  /** Puts the keywords between them. */
  public static class Syntactic extends RelmodelSyntacticSequencer {
    @Inject private RelmodelGrammarAccess grammar;

    @Override
    public boolean enterAssignedParserRuleCall(RuleCall call, EObject part, ICompositeNode node) {
      boolean enters = super.enterAssignedParserRuleCall(call, part, node);
      if (enters) {
        contextOf(part, SerializationContext.fromEObject(grammar.getBlockRule(), part), grammar)
            .ifPresent(
                it ->
                    contexts.set(
                        contexts.size() - 1,
                        new SyntacticalContext(
                            it,
                            part,
                            pdaProvider.getSyntacticSequencerPDAs(grammar.getGrammar()).get(it),
                            node)));
      }
      return enters;
    }
  }
}
