package org.relmodel.dsl.syntax;

import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.Keyword;
import org.eclipse.xtext.nodemodel.ILeafNode;
import org.eclipse.xtext.nodemodel.INode;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;
import org.relmodel.dsl.ast.AstPackage;
import org.relmodel.dsl.ast.Reference;
import org.relmodel.dsl.ast.StageBlock;
import org.relmodel.engine.model.Span;

/** Where the parts of a tree stand in the text. */
public final class Nodes {
  private Nodes() {}

  public static Span span(EObject part) {
    return span(NodeModelUtils.getNode(part));
  }

  /** The first word of a part: the keyword of a statement, or a name. */
  public static Span head(EObject part) {
    return span(first(part));
  }

  /** The keyword that a part begins with, as it was meant if it is misspelt. */
  public static TokenKind keyword(EObject part) {
    return TokenKind.valueOf(spelling(part));
  }

  /** That keyword as the grammar spells it. */
  static String spelling(EObject part) {
    return ((Keyword) first(part).getGrammarElement()).getValue();
  }

  private static INode first(EObject part) {
    INode node = NodeModelUtils.getNode(part);
    for (ILeafNode leaf : node.getLeafNodes()) {
      if (!leaf.isHidden()) {
        return leaf;
      }
    }
    return node;
  }

  /** The name in a reference, as written, whether or not it is defined. */
  public static String name(Reference reference) {
    INode node = NodeModelUtils.getNode(reference);
    Span head = head(reference);
    return node.getRootNode().getText().substring(head.offset(), head.end());
  }

  /** The word after a stage's colon. */
  public static Span scheme(StageBlock stage) {
    return span(
        NodeModelUtils.findNodesForFeature(stage, AstPackage.Literals.STAGE_BLOCK__SCHEME).get(0));
  }

  /** The text of a part on one line, without its comments. */
  public static String text(EObject part) {
    return NodeModelUtils.getTokenText(NodeModelUtils.getNode(part));
  }

  private static Span span(INode node) {
    return new Span(node.getOffset(), node.getLength());
  }
}
