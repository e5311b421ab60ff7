package org.relmodel.dsl.ui.model;

import java.util.List;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.DocumentRewriteSession;
import org.eclipse.jface.text.DocumentRewriteSessionType;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IDocumentExtension4;
import org.eclipse.text.edits.MultiTextEdit;
import org.eclipse.text.edits.ReplaceEdit;
import org.eclipse.text.edits.TextEdit;
import org.relmodel.dsl.ide.edit.Edit;
import org.relmodel.dsl.ui.Plugin;

/** Applies the services' edits to a document. */
final class TextEdits {
  /** Above this many edits the viewers stop drawing until the last is made. */
  private static final int MANY = 100;

  private TextEdits() {}

  static void apply(IDocument document, List<Edit> edits) {
    MultiTextEdit all = new MultiTextEdit();
    edits.forEach(
        edit ->
            all.addChild(new ReplaceEdit(edit.span().offset(), edit.span().length(), edit.text())));
    IDocumentExtension4 rewriter = (IDocumentExtension4) document;
    DocumentRewriteSession session =
        rewriter.startRewriteSession(
            edits.size() > MANY
                ? DocumentRewriteSessionType.UNRESTRICTED
                : DocumentRewriteSessionType.UNRESTRICTED_SMALL);
    try {
      all.apply(document, TextEdit.NONE);
    } catch (BadLocationException fault) {
      Plugin.logError(fault);
    } finally {
      rewriter.stopRewriteSession(session);
    }
  }
}
