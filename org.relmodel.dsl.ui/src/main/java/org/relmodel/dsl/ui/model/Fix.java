package org.relmodel.dsl.ui.model;

import java.util.List;
import java.util.Optional;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.resources.IWorkspace;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.contentassist.ICompletionProposal;
import org.eclipse.jface.text.contentassist.IContextInformation;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.Point;
import org.eclipse.ui.IMarkerResolution;
import org.eclipse.ui.IMarkerResolutionGenerator;
import org.jspecify.annotations.Nullable;
import org.relmodel.dsl.ide.Snapshot;
import org.relmodel.dsl.ide.edit.QuickFix;
import org.relmodel.dsl.ui.Icon;
import org.relmodel.engine.model.Span;

/** A quick fix, as the editor and the Problems view offer it. */
public record Fix(OpenModel model, Snapshot snapshot, QuickFix fix)
    implements ICompletionProposal, IMarkerResolution {
  /** Finds the fixes for a line in the Problems view. */
  public static final class ForMarkers implements IMarkerResolutionGenerator {
    @Override
    public IMarkerResolution[] getResolutions(IMarker marker) {
      Span place = new Span(marker.getAttribute(IMarker.CHAR_START, 0), 0);
      return OpenModel.of(marker.getResource()).stream()
          .flatMap(model -> near(model, place).stream())
          .toArray(IMarkerResolution[]::new);
    }
  }

  /** The fixes for the problems that touch a span of the text. */
  public static List<Fix> near(OpenModel model, Span place) {
    return model
        .askBriefly(
            revision ->
                Optional.of(
                    QuickFix.near(revision.snapshot(), revision.status().diagnostics(), place)
                        .values()
                        .stream()
                        .flatMap(List::stream)
                        .map(fix -> new Fix(model, revision.snapshot(), fix))
                        .toList()))
        .orElse(List.of());
  }

  @Override
  public void apply(IDocument document) {
    model.apply(snapshot, fix.edits());
  }

  @Override
  public void run(IMarker marker) {
    IFile[] files = {(IFile) marker.getResource()};
    if (files[0].getWorkspace().validateEdit(files, IWorkspace.VALIDATE_PROMPT).isOK()) {
      apply(model.document());
    }
  }

  @Override
  public String getDisplayString() {
    return fix.title();
  }

  @Override
  public String getLabel() {
    return fix.title();
  }

  @Override
  public Image getImage() {
    return Icon.FIX.image();
  }

  @Override
  public @Nullable Point getSelection(IDocument document) {
    return null;
  }

  @Override
  public @Nullable String getAdditionalProposalInfo() {
    return null;
  }

  @Override
  public @Nullable IContextInformation getContextInformation() {
    return null;
  }
}
