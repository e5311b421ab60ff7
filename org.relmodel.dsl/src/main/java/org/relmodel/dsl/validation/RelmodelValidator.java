package org.relmodel.dsl.validation;

import java.util.List;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EPackage;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;
import org.eclipse.xtext.validation.AbstractDeclarativeValidator;
import org.eclipse.xtext.validation.Check;
import org.relmodel.analysis.source.Diagnostic;
import org.relmodel.dsl.ast.AstPackage;
import org.relmodel.dsl.ast.Model;
import org.relmodel.dsl.resource.ModelResource;
import org.relmodel.engine.model.Span;

/**
 * Reports what {@code relmodel check} does, each with the name of its code, and with the word that
 * may have been meant as its data.
 */
public class RelmodelValidator extends AbstractDeclarativeValidator {
  @Override
  protected List<EPackage> getEPackages() {
    return List.of(AstPackage.eINSTANCE);
  }

  @Check
  public void check(Model model) {
    if (model.eResource() instanceof ModelResource resource) {
      for (Diagnostic found : Preflight.check(resource.compiled())) {
        if (resource.matchesItsText()) {
          report(found, partAt(model, found.span()), found.span());
        } else {
          report(found, model, new Span(0, 0));
        }
      }
    }
  }

  private static EObject partAt(Model model, Span place) {
    EObject part =
        NodeModelUtils.findActualSemanticObjectFor(
            NodeModelUtils.findLeafNodeAtOffset(
                NodeModelUtils.getNode(model).getRootNode(), place.offset()));
    // What a mistake of syntax has broken may not have become a part of the tree.
    return part != null && model.eResource().equals(part.eResource()) ? part : model;
  }

  private void report(Diagnostic found, EObject part, Span place) {
    String code = found.code().name();
    String[] data = found.suggestion().stream().toArray(String[]::new);
    switch (found.severity()) {
      case ERROR -> acceptError(found.message(), part, place.offset(), place.length(), code, data);
      case WARNING ->
          acceptWarning(found.message(), part, place.offset(), place.length(), code, data);
      case NOTE -> acceptInfo(found.message(), part, place.offset(), place.length(), code, data);
    }
  }
}
