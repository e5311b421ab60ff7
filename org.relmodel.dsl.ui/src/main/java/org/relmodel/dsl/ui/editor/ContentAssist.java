package org.relmodel.dsl.ui.editor;

import java.util.Comparator;
import java.util.Optional;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.TextPresentation;
import org.eclipse.jface.text.contentassist.ContextInformation;
import org.eclipse.jface.text.contentassist.ICompletionProposal;
import org.eclipse.jface.text.contentassist.IContentAssistProcessor;
import org.eclipse.jface.text.contentassist.IContextInformation;
import org.eclipse.jface.text.contentassist.IContextInformationPresenter;
import org.eclipse.jface.text.contentassist.IContextInformationValidator;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyleRange;
import org.jspecify.annotations.Nullable;
import org.relmodel.dsl.ide.Snapshot;
import org.relmodel.dsl.ide.completion.Completion;
import org.relmodel.dsl.ide.completion.Proposal;
import org.relmodel.dsl.ide.completion.Signature;
import org.relmodel.dsl.ide.edit.Layout;
import org.relmodel.engine.model.Span;

/**
 * Proposals, which Eclipse asks for off the UI thread, and the signature of the list being typed.
 */
record ContentAssist(ModelEditor editor) implements IContentAssistProcessor {
  @Override
  public ICompletionProposal[] computeCompletionProposals(ITextViewer viewer, int offset) {
    return editor
        .model()
        .map(model -> model.ask(revision -> proposals(revision.snapshot(), offset)).join())
        .orElse(new ICompletionProposal[0]);
  }

  private static ICompletionProposal[] proposals(Snapshot snapshot, int offset) {
    if (offset > snapshot.source().text().length()) {
      return new ICompletionProposal[0];
    }
    Completion completion = new Completion(snapshot, offset);
    Span typed = new Span(completion.replaced().offset(), offset - completion.replaced().offset());
    String indent = Layout.indentAt(snapshot.source(), offset);
    return completion.proposals().stream()
        .sorted(Comparator.comparing(Proposal::sortKey))
        .map(proposal -> new Insertion(proposal, typed.offset(), indent))
        .filter(insertion -> insertion.continues(snapshot.source().text(typed)))
        .toArray(ICompletionProposal[]::new);
  }

  @Override
  public IContextInformation[] computeContextInformation(ITextViewer viewer, int offset) {
    return signature(offset).map(it -> new ContextInformation(it.label(), it.label())).stream()
        .toArray(IContextInformation[]::new);
  }

  private Optional<Signature> signature(int offset) {
    return editor
        .model()
        .flatMap(model -> model.askBriefly(revision -> Signature.at(revision.snapshot(), offset)));
  }

  @Override
  public char[] getContextInformationAutoActivationCharacters() {
    return "(<,".toCharArray();
  }

  @Override
  public char[] getCompletionProposalAutoActivationCharacters() {
    return new char[0];
  }

  @Override
  public IContextInformationValidator getContextInformationValidator() {
    return new ActiveParameter();
  }

  @Override
  public @Nullable String getErrorMessage() {
    return null;
  }

  /**
   * Keeps a signature visible while the cursor is in its list, with the part being written in bold.
   */
  private final class ActiveParameter
      implements IContextInformationValidator, IContextInformationPresenter {
    private String label = "";

    @Override
    public void install(IContextInformation shown, ITextViewer viewer, int offset) {
      label = shown.getInformationDisplayString();
    }

    @Override
    public boolean isContextInformationValid(int offset) {
      return shown(offset).isPresent();
    }

    @Override
    public boolean updatePresentation(int offset, TextPresentation presentation) {
      presentation.clear();
      shown(offset)
          .flatMap(Signature::activeSpan)
          .ifPresent(
              span ->
                  presentation.addStyleRange(
                      new StyleRange(span.offset(), span.length(), null, null, SWT.BOLD)));
      return true;
    }

    private Optional<Signature> shown(int offset) {
      return signature(offset).filter(it -> it.label().equals(label));
    }
  }
}
