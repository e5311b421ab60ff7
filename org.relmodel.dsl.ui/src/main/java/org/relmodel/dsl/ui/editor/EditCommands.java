package org.relmodel.dsl.ui.editor;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.jface.dialogs.IInputValidator;
import org.eclipse.jface.dialogs.InputDialog;
import org.eclipse.jface.window.Window;
import org.eclipse.ui.handlers.IHandlerService;
import org.jspecify.annotations.Nullable;
import org.relmodel.analysis.source.Prose;
import org.relmodel.dsl.ide.Snapshot;
import org.relmodel.dsl.ide.edit.Comments;
import org.relmodel.dsl.ide.edit.Edit;
import org.relmodel.dsl.ide.edit.Layout;
import org.relmodel.dsl.ide.edit.Navigation;
import org.relmodel.dsl.ui.Plugin;
import org.relmodel.dsl.ui.model.OpenModel;
import org.relmodel.engine.model.Span;

/** Open Declaration, Rename, Format and Toggle Comment. */
record EditCommands(ModelEditor editor) {
  void activate() {
    handle("openDeclaration", this::openDeclaration);
    handle("rename", this::rename);
    handle("format", model -> change(model, Layout::format, "Mend the syntax errors first."));
    handle(
        "toggleComment",
        model -> {
          Span selection = editor.selection();
          change(model, snapshot -> Optional.of(Comments.toggle(snapshot, selection)), "");
        });
  }

  /** The editor's site takes the handler away when the editor closes. */
  private void handle(String command, Consumer<OpenModel> action) {
    editor
        .getSite()
        .getService(IHandlerService.class)
        .activateHandler(
            Plugin.ID + "." + command,
            new AbstractHandler() {
              @Override
              public @Nullable Object execute(ExecutionEvent event) {
                editor.model().ifPresent(action);
                return null;
              }
            });
  }

  private void openDeclaration(OpenModel model) {
    int offset = editor.selection().offset();
    model.ask(
        snapshot -> Navigation.declaration(snapshot, offset),
        found ->
            found.ifPresentOrElse(
                editor::reveal, () -> editor.showStatusError("The model declares no name here.")));
  }

  private void change(
      OpenModel model, Function<Snapshot, Optional<List<Edit>>> service, String whyNot) {
    if (editor.validateEditorInputState()) {
      Snapshot asked = model.current().snapshot();
      model.ask(
          service,
          reply ->
              reply.ifPresentOrElse(
                  edits -> model.apply(asked, edits), () -> editor.showStatusError(whyNot)));
    }
  }

  private void rename(OpenModel model) {
    int offset = editor.selection().offset();
    model.ask(
        snapshot -> Navigation.nameAt(snapshot, offset).map(snapshot.source()::text),
        found ->
            found.ifPresentOrElse(
                name -> askForName(model, offset, name),
                () -> editor.showStatusError("The model declares no name here.")));
  }

  private void askForName(OpenModel model, int offset, String name) {
    IInputValidator check =
        typed ->
            model
                .askBriefly(revision -> Renaming.of(revision.snapshot(), offset, typed).error())
                .orElse(null);
    InputDialog dialog =
        new InputDialog(editor.getSite().getShell(), "Rename " + name, "&New name:", name, check);
    if (dialog.open() == Window.OK) {
      String typed = dialog.getValue();
      change(
          model,
          snapshot -> Renaming.of(snapshot, offset, typed).edits(),
          "The name cannot be changed to " + typed + ".");
    }
  }

  private record Renaming(Optional<List<Edit>> edits, Optional<String> error) {
    static Renaming of(Snapshot snapshot, int offset, String name) {
      try {
        return new Renaming(
            Optional.of(Navigation.rename(snapshot, offset, name)), Optional.empty());
      } catch (Navigation.RenameException refusal) {
        return new Renaming(
            Optional.empty(), Optional.of(Prose.sentence(String.valueOf(refusal.getMessage()))));
      }
    }
  }
}
