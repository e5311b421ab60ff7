package org.relmodel.dsl.scoping;

import java.util.List;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EReference;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.xtext.naming.QualifiedName;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;
import org.eclipse.xtext.resource.EObjectDescription;
import org.eclipse.xtext.resource.IEObjectDescription;
import org.eclipse.xtext.scoping.IScope;
import org.eclipse.xtext.scoping.IScopeProvider;
import org.eclipse.xtext.scoping.impl.AbstractScope;
import org.relmodel.dsl.ast.Model;
import org.relmodel.dsl.ast.Symbol;

/** Links Xtext's cross-references through {@link Symbols}. */
public class ModelScopeProvider implements IScopeProvider {
  @Override
  public IScope getScope(EObject context, EReference reference) {
    Symbols symbols = Symbols.of((Model) EcoreUtil.getRootContainer(context));
    int offset = NodeModelUtils.getNode(context).getOffset();
    return new AbstractScope(IScope.NULLSCOPE, true) {
      @Override
      protected Iterable<IEObjectDescription> getAllLocalElements() {
        return describe(symbols.visibleAt(offset).stream());
      }

      @Override
      protected Iterable<IEObjectDescription> getLocalElementsByName(QualifiedName name) {
        return describe(symbols.find(name.toString(), offset).stream());
      }
    };
  }

  private static List<IEObjectDescription> describe(Stream<Symbol> symbols) {
    return symbols.map(symbol -> EObjectDescription.create(symbol.getName(), symbol)).toList();
  }
}
