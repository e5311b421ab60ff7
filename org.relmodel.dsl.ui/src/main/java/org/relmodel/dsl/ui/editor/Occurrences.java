package org.relmodel.dsl.ui.editor;

import java.util.List;
import java.util.stream.Collectors;
import org.eclipse.jface.text.source.Annotation;
import org.relmodel.dsl.ide.edit.Navigation;
import org.relmodel.dsl.ui.Options;
import org.relmodel.dsl.ui.Plugin;
import org.relmodel.dsl.ui.model.OpenModel;
import org.relmodel.engine.model.Span;

/** Highlights every occurrence of the name at the cursor. */
record Occurrences(ModelEditor editor) implements OpenModel.Observer {
  private static final String TYPE = Plugin.ID + ".occurrence";

  @Override
  public void revised() {
    editor.model().ifPresent(this::mark);
  }

  private void mark(OpenModel model) {
    int offset = editor.selection().offset();
    boolean isWanted = Options.store().getBoolean(Options.MARK_OCCURRENCES);
    model.ask(
        snapshot -> isWanted ? Navigation.occurrences(snapshot, offset) : List.<Span>of(),
        spans -> {
          if (editor.viewer().isPresent() && editor.selection().offset() == offset) {
            model
                .occurrences()
                .show(
                    spans.stream()
                        .collect(
                            Collectors.toMap(
                                unused -> new Annotation(TYPE, false, null), span -> span)));
          }
        });
  }
}
