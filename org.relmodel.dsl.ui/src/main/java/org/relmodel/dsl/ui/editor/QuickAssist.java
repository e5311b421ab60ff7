package org.relmodel.dsl.ui.editor;

import java.util.List;
import org.eclipse.jface.text.contentassist.ICompletionProposal;
import org.eclipse.jface.text.quickassist.IQuickAssistInvocationContext;
import org.eclipse.jface.text.quickassist.IQuickAssistProcessor;
import org.eclipse.jface.text.source.Annotation;
import org.relmodel.analysis.source.SourceText;
import org.relmodel.dsl.ui.model.Fix;
import org.relmodel.dsl.ui.model.OpenModel;
import org.relmodel.engine.model.Span;

/** The fixes at the cursor, or else those of its line. */
record QuickAssist(ModelEditor editor) implements IQuickAssistProcessor {
  @Override
  public ICompletionProposal[] computeQuickAssistProposals(IQuickAssistInvocationContext context) {
    return editor
        .model()
        .map(model -> fixes(model, context.getOffset()))
        .orElse(List.of())
        .toArray(ICompletionProposal[]::new);
  }

  private static List<Fix> fixes(OpenModel model, int offset) {
    SourceText source = model.current().snapshot().source();
    List<Fix> here = Fix.near(model, new Span(offset, 0));
    return here.isEmpty() ? Fix.near(model, source.line(source.lineAt(offset))) : here;
  }

  @Override
  public boolean canFix(Annotation annotation) {
    return false;
  }

  @Override
  public boolean canAssist(IQuickAssistInvocationContext context) {
    return true;
  }

  @Override
  public String getErrorMessage() {
    return "There is no quick fix here.";
  }
}
