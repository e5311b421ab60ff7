package org.relmodel.dsl.ui.editor;

import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.DocumentEvent;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.TextUtilities;
import org.eclipse.jface.text.contentassist.ICompletionProposal;
import org.eclipse.jface.text.contentassist.ICompletionProposalExtension2;
import org.eclipse.jface.text.contentassist.ICompletionProposalExtension6;
import org.eclipse.jface.text.contentassist.IContextInformation;
import org.eclipse.jface.text.link.LinkedModeModel;
import org.eclipse.jface.text.link.LinkedModeUI;
import org.eclipse.jface.text.link.LinkedPosition;
import org.eclipse.jface.text.link.LinkedPositionGroup;
import org.eclipse.jface.viewers.StyledString;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.Point;
import org.eclipse.ui.texteditor.link.EditorLinkedModeUI;
import org.jspecify.annotations.Nullable;
import org.relmodel.dsl.ide.completion.Proposal;
import org.relmodel.dsl.ui.Icon;
import org.relmodel.dsl.ui.Plugin;
import org.relmodel.engine.model.Span;

/**
 * A completion proposal. Tab moves through the placeholders of a template.
 *
 * @param start where the word begins that it replaces
 */
record Insertion(Proposal proposal, int start, String indent)
    implements ICompletionProposal, ICompletionProposalExtension2, ICompletionProposalExtension6 {
  boolean continues(String typed) {
    return proposal.label().regionMatches(true, 0, typed, 0, typed.length());
  }

  @Override
  public boolean validate(IDocument document, int offset, DocumentEvent edit) {
    try {
      return offset >= start && continues(document.get(start, offset - start));
    } catch (BadLocationException gone) {
      return false;
    }
  }

  @Override
  public void apply(ITextViewer viewer, char trigger, int stateMask, int offset) {
    IDocument document = viewer.getDocument();
    Proposal.Expansion expansion = expansionIn(document);
    try {
      document.replace(start, tailEnd(document, offset) - start, expansion.text());
      if (!expansion.blanks().isEmpty()) {
        link(viewer, expansion);
      }
    } catch (BadLocationException fault) {
      Plugin.logError(fault);
    }
  }

  /** The end of the word, if the cursor is inside it. */
  private int tailEnd(IDocument document, int offset) throws BadLocationException {
    int end = offset;
    while (offset > start
        && end < document.getLength()
        && Character.isJavaIdentifierPart(document.getChar(end))) {
      end++;
    }
    return end;
  }

  private void link(ITextViewer viewer, Proposal.Expansion expansion) throws BadLocationException {
    LinkedModeModel blanks = new LinkedModeModel();
    int order = 0;
    for (Span blank : expansion.blanks()) {
      LinkedPositionGroup group = new LinkedPositionGroup();
      group.addPosition(
          new LinkedPosition(
              viewer.getDocument(), start + blank.offset(), blank.length(), order++));
      blanks.addGroup(group);
    }
    blanks.forceInstall();
    LinkedModeUI mode = new EditorLinkedModeUI(blanks, viewer);
    mode.setExitPosition(viewer, start + expansion.end(), 0, Integer.MAX_VALUE);
    mode.enter();
  }

  @Override
  public Point getSelection(IDocument document) {
    Proposal.Expansion expansion = expansionIn(document);
    Span first = expansion.blanks().stream().findFirst().orElse(new Span(expansion.end(), 0));
    return new Point(start + first.offset(), first.length());
  }

  private Proposal.Expansion expansionIn(IDocument document) {
    return proposal.expand(TextUtilities.getDefaultLineDelimiter(document) + indent);
  }

  @Override
  public StyledString getStyledDisplayString() {
    return new StyledString(proposal.label())
        .append(
            proposal.detail().isEmpty() ? "" : " - " + proposal.detail(),
            StyledString.QUALIFIER_STYLER);
  }

  @Override
  public String getDisplayString() {
    return getStyledDisplayString().getString();
  }

  @Override
  public @Nullable String getAdditionalProposalInfo() {
    return proposal.documentation().isEmpty() ? null : proposal.documentation();
  }

  @Override
  public Image getImage() {
    return Icon.of(proposal.role()).image();
  }

  @Override
  public @Nullable IContextInformation getContextInformation() {
    return null;
  }

  /** Eclipse calls the form that takes a viewer. */
  @Override
  public void apply(IDocument document) {
    throw new UnsupportedOperationException();
  }

  @Override
  public void selected(ITextViewer viewer, boolean smartToggle) {}

  @Override
  public void unselected(ITextViewer viewer) {}
}
