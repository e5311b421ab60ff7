package org.relmodel.dsl.ui.solve;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.eclipse.jface.action.Action;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.layout.PixelConverter;
import org.eclipse.jface.viewers.ColumnLabelProvider;
import org.eclipse.jface.viewers.TreeViewer;
import org.eclipse.jface.viewers.TreeViewerColumn;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.CLabel;
import org.eclipse.swt.dnd.Clipboard;
import org.eclipse.swt.dnd.TextTransfer;
import org.eclipse.swt.dnd.Transfer;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.ui.IActionBars;
import org.eclipse.ui.ISharedImages;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.actions.ActionFactory;
import org.eclipse.ui.part.ViewPart;
import org.jspecify.annotations.Nullable;
import org.relmodel.analysis.source.Place;
import org.relmodel.analysis.source.Prose;
import org.relmodel.dsl.ide.ResultRow;
import org.relmodel.dsl.ide.live.Revision;
import org.relmodel.dsl.ui.Plugin;
import org.relmodel.dsl.ui.Rows;
import org.relmodel.dsl.ui.model.OpenModel;

/**
 * The answers of the last Solve, Simulate or Explain, by time and cause. They are greyed out when
 * the model changes.
 */
public final class ResultsView extends ViewPart implements OpenModel.Observer {
  private static final String ID = Plugin.ID + ".results";

  private static final int MAX_OPEN = 20;
  private static final int MAX_NOTICES = 5;

  private Optional<Results> results = Optional.empty();
  private List<ResultRow> rows = List.of();
  private boolean isOutdated;
  private Label heading;
  private CLabel notice;
  private TreeViewer tree;

  static void show(IWorkbenchPage page, Results results) {
    try {
      ((ResultsView) page.showView(ID, null, IWorkbenchPage.VIEW_VISIBLE)).display(results);
    } catch (PartInitException fault) {
      Plugin.logError(fault);
    }
  }

  @Override
  public void createPartControl(Composite parent) {
    GridLayoutFactory.fillDefaults().spacing(0, 0).applyTo(parent);
    heading = new Label(parent, SWT.WRAP);
    heading.setText("Solve or simulate a model to see its results here.");
    GridDataFactory.fillDefaults().grab(true, false).indent(5, 5).applyTo(heading);
    notice = new CLabel(parent, SWT.NONE);
    notice.setImage(
        PlatformUI.getWorkbench().getSharedImages().getImage(ISharedImages.IMG_OBJS_WARN_TSK));
    notice.setVisible(false);
    GridDataFactory.fillDefaults().grab(true, false).exclude(true).applyTo(notice);

    tree = new TreeViewer(parent, SWT.FULL_SELECTION | SWT.SINGLE);
    GridDataFactory.fillDefaults().grab(true, true).indent(0, 5).applyTo(tree.getTree());
    tree.getTree().setHeaderVisible(true);
    column("Time and cause", 44, ResultRow::label);
    column("Line", 8, row -> row.place().map(Place::lineLabel).orElse(""));
    column("Probability", 17, ResultRow::probability);
    column("Lower", 18, ResultRow::lower);
    column("Upper", 18, ResultRow::upper);
    column("Share", 11, ResultRow::share);
    tree.setContentProvider(new Rows<>(ResultRow.class, () -> rows, ResultRow::parts));
    tree.setInput(this);
    tree.addDoubleClickListener(unused -> results.ifPresent(this::goToSelection));
    addCopy();
  }

  private void column(String title, int characters, Function<ResultRow, String> cell) {
    TreeViewerColumn column = new TreeViewerColumn(tree, SWT.LEFT);
    column.getColumn().setText(title);
    column.getColumn().setWidth(widthOf(characters));
    column.setLabelProvider(
        new ColumnLabelProvider() {
          @Override
          public String getText(Object row) {
            return cell.apply((ResultRow) row);
          }

          @Override
          public @Nullable Color getForeground(Object row) {
            return isOutdated
                ? tree.getTree().getDisplay().getSystemColor(SWT.COLOR_DARK_GRAY)
                : null;
          }
        });
  }

  private int widthOf(int characters) {
    return new PixelConverter(tree.getTree()).convertWidthInCharsToPixels(characters);
  }

  private void addCopy() {
    Action copy =
        new Action(
            "&Copy Results",
            PlatformUI.getWorkbench()
                .getSharedImages()
                .getImageDescriptor(ISharedImages.IMG_TOOL_COPY)) {
          @Override
          public void run() {
            results.ifPresent(ResultsView.this::copy);
          }
        };
    IActionBars bars = getViewSite().getActionBars();
    bars.setGlobalActionHandler(ActionFactory.COPY.getId(), copy);
    bars.getToolBarManager().add(copy);
  }

  private void copy(Results shown) {
    Clipboard clipboard = new Clipboard(tree.getTree().getDisplay());
    String text =
        shown.source().name() + "\n\n" + shown.table() + String.join("\n", notices(shown));
    clipboard.setContents(new Object[] {text}, new Transfer[] {TextTransfer.getInstance()});
    clipboard.dispose();
  }

  private void display(Results next) {
    stopObserving();
    results = Optional.of(next);
    next.model().addObserver(this);
    rows = ResultRow.of(next.answers());
    heading.setText(LegacyActionTools.escapeMnemonics(next.heading()));
    boolean namesFiles = next.revision().snapshot().model().sources().files().size() > 1;
    tree.getTree().getColumn(1).setWidth(widthOf(namesFiles ? 24 : 8));
    tree.refresh();
    rows.stream().limit(MAX_OPEN).forEach(row -> tree.expandToLevel(row, TreeViewer.ALL_LEVELS));
    revised();
  }

  private static List<String> notices(Results shown) {
    return Stream.concat(
            shown.outdatedNotice().stream(), shown.warnings().stream().map(Prose::sentence))
        .toList();
  }

  @Override
  public void revised() {
    results.ifPresent(
        shown -> {
          List<String> notices = notices(shown);
          notice.setText(
              LegacyActionTools.escapeMnemonics(
                  notices.stream().limit(MAX_NOTICES).collect(joining("\n"))));
          notice.setVisible(!notices.isEmpty());
          ((GridData) notice.getLayoutData()).exclude = notices.isEmpty();
          notice.requestLayout();
          if (isOutdated != shown.outdatedNotice().isPresent()) {
            isOutdated = !isOutdated;
            tree.refresh();
          }
        });
  }

  @Override
  public void analysed(Revision revision) {
    revised();
  }

  @Override
  public void closed() {
    revised();
  }

  private void goToSelection(Results shown) {
    if (tree.getStructuredSelection().getFirstElement() instanceof ResultRow row) {
      row.place()
          .ifPresent(
              it -> ModelHandler.reveal(getSite().getPage(), shown.model(), shown.revision(), it));
    }
  }

  private void stopObserving() {
    results.ifPresent(shown -> shown.model().removeObserver(this));
  }

  @Override
  public void setFocus() {
    tree.getTree().setFocus();
  }

  @Override
  public void dispose() {
    stopObserving();
    super.dispose();
  }
}
