package org.relmodel.dsl.serializer;

import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.CrossReference;
import org.eclipse.xtext.nodemodel.INode;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;
import org.eclipse.xtext.serializer.diagnostic.ISerializationDiagnostic;
import org.eclipse.xtext.serializer.tokens.ICrossReferenceSerializer;
import org.jspecify.annotations.Nullable;
import org.relmodel.dsl.ast.Symbol;

/**
 * Writes a reference as the name of its target, or as it was spelt if that still names it. Xtext's
 * own asks the scope, which needs offsets that a tree built in code does not have.
 */
public class NameSerializer implements ICrossReferenceSerializer {
  @Override
  public boolean isValid(
      EObject context,
      CrossReference reference,
      @Nullable EObject target,
      @Nullable INode node,
      ISerializationDiagnostic.@Nullable Acceptor errors) {
    return serializeCrossRef(context, reference, target, node, errors) != null;
  }

  @Override
  public @Nullable String serializeCrossRef(
      EObject context,
      CrossReference reference,
      @Nullable EObject target,
      @Nullable INode node,
      ISerializationDiagnostic.@Nullable Acceptor errors) {
    String name = target instanceof Symbol symbol && !symbol.eIsProxy() ? symbol.getName() : null;
    String written = node == null ? null : NodeModelUtils.getTokenText(node);
    return name == null || name.equalsIgnoreCase(written) ? written : name;
  }
}
