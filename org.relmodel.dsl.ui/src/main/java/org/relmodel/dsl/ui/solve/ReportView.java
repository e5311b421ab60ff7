package org.relmodel.dsl.ui.solve;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jface.util.IPropertyChangeListener;
import org.eclipse.swt.SWT;
import org.eclipse.swt.SWTError;
import org.eclipse.swt.browser.Browser;
import org.eclipse.swt.browser.BrowserFunction;
import org.eclipse.swt.browser.ProgressListener;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.FileDialog;
import org.eclipse.swt.widgets.Label;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.part.ViewPart;
import org.eclipse.ui.themes.IThemeManager;
import org.jspecify.annotations.Nullable;
import org.relmodel.analysis.io.OutputFile;
import org.relmodel.analysis.io.UsageException;
import org.relmodel.analysis.source.Place;
import org.relmodel.analysis.source.SourceText;
import org.relmodel.dsl.ide.Status;
import org.relmodel.dsl.ide.live.Revision;
import org.relmodel.dsl.ui.Plugin;
import org.relmodel.dsl.ui.model.OpenModel;

/**
 * Shows the report on one model. It is regenerated whenever a change to the model or to a file that
 * it reads has been solved, and is dimmed until then.
 */
public final class ReportView extends ViewPart implements OpenModel.Observer {
  private static final String ID = Plugin.ID + ".report";

  private @Nullable Browser browser;
  private @Nullable OpenModel model;
  private @Nullable Revision requested;
  private @Nullable Revision shown;

  /** How the reader has left the page: its scroll position and switches, as JSON. */
  private String view = "{}";

  static void show(IWorkbenchPage page, OpenModel model) {
    try {
      ((ReportView) page.showView(ID, null, IWorkbenchPage.VIEW_VISIBLE)).follow(model);
    } catch (PartInitException fault) {
      Plugin.logError(fault);
    }
  }

  @Override
  public void createPartControl(Composite parent) {
    Browser page;
    try {
      page = new Browser(parent, SWT.NONE);
    } catch (SWTError noEngine) {
      new Label(parent, SWT.WRAP)
          .setText(
              "Eclipse has no web browser here; on Linux it needs WebKitGTK. The command relmodel report writes the same page.");
      return;
    }
    browser = page;
    setContentDescription("Choose Show Report in a model to see its report here.");
    new BrowserFunction(page, "relmodelHost") {
      @Override
      public @Nullable Object function(Object[] arguments) {
        JsonObject message = JsonParser.parseString(String.valueOf(arguments[0])).getAsJsonObject();
        Plugin.runOnUiThread(() -> receive(message));
        return null;
      }
    };
    page.addProgressListener(
        ProgressListener.completedAdapter(
            unused -> {
              postToPage("{isDark: %s, view: %s}".formatted(isDark(parent), view));
              revised();
            }));
    IThemeManager themes = PlatformUI.getWorkbench().getThemeManager();
    IPropertyChangeListener restyle =
        unused ->
            Plugin.runOnUiThread(
                () -> postToPage("{isDark: %s}".formatted(!parent.isDisposed() && isDark(parent))));
    themes.addPropertyChangeListener(restyle);
    page.addDisposeListener(unused -> themes.removePropertyChangeListener(restyle));
  }

  private static boolean isDark(Composite parent) {
    return parent.getBackground().getRGB().getHSB()[2] < 0.5;
  }

  private void follow(OpenModel next) {
    stopFollowing();
    if (model != null && !model.input().equals(next.input())) {
      // The old page's links would lead into the new model.
      view = "{}";
      shown = null;
      if (browser != null) {
        browser.setText("");
      }
    }
    model = next;
    next.addObserver(this);
    revised();
    generate(next, next.current());
  }

  @Override
  public void revised() {
    postToPage("{isStale: %s}".formatted(!isCurrent()));
  }

  private boolean isCurrent() {
    return shown != null
        && model != null
        && !model.isClosed()
        && model.current().status().display().fingerprint().equals(shown.fingerprint());
  }

  @Override
  public void analysed(Revision revision) {
    Status.Stage stage = revision.status().stage();
    revised();
    if (isCurrent()) {
      setContentDescription("");
    } else if (model != null && !revision.equals(requested) && stage == Status.Stage.SOLVED) {
      generate(model, revision);
    } else if (!revision.equals(requested) && stage != Status.Stage.PENDING) {
      setContentDescription(revision.status().summary());
    }
  }

  @Override
  public void closed() {
    revised();
  }

  private void generate(OpenModel open, Revision revision) {
    requested = revision;
    if (browser != null) {
      new ModelJob<>(
              "Reporting on " + open.input().getName(),
              open,
              revision,
              monitor -> revision.report(monitor),
              (html, warnings) -> display(revision, html))
          .startQuietly(this::setContentDescription);
    }
  }

  private void display(Revision revision, String html) {
    if (browser != null
        && !browser.isDisposed()
        && revision.equals(requested)
        && !revision.isSuperseded()) {
      shown = revision;
      setContentDescription("");
      browser.setText(html);
    }
  }

  private void postToPage(String message) {
    if (browser != null && !browser.isDisposed()) {
      browser.execute("postMessage(" + message + ", '*')");
    }
  }

  private void receive(JsonObject message) {
    if (message.has("view")) {
      view = message.get("view").toString();
    } else if (model != null && shown != null && message.has("line")) {
      Optional<String> file =
          Optional.ofNullable(message.get("file")).map(JsonElement::getAsString);
      SourceText text = ModelHandler.textOf(shown, file);
      int line = Math.min(message.get("line").getAsInt(), text.lineCount());
      ModelHandler.reveal(
          getSite().getPage(),
          model,
          shown,
          new Place(text.name(), file.isPresent(), text.line(line), line));
    } else if (message.has("svg")) {
      save(message.get("name").getAsString(), message.get("svg").getAsString());
    }
  }

  private void save(String name, String svg) {
    FileDialog dialog = new FileDialog(getSite().getShell(), SWT.SAVE);
    dialog.setFileName(name);
    dialog.setOverwrite(true);
    String place = dialog.open();
    try {
      if (place != null) {
        OutputFile.replace(place, Path.of(place), svg.getBytes(UTF_8));
      }
    } catch (UsageException failure) {
      MessageDialog.openError(
          getSite().getShell(),
          "Saving failed",
          ModelJob.asMessage(List.of(String.valueOf(failure.getMessage()))));
    }
  }

  private void stopFollowing() {
    if (model != null) {
      model.removeObserver(this);
    }
  }

  @Override
  public void setFocus() {
    if (browser != null) {
      browser.setFocus();
    }
  }

  @Override
  public void dispose() {
    stopFollowing();
    super.dispose();
  }
}
