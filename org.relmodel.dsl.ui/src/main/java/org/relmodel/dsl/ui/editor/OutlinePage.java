package org.relmodel.dsl.ui.editor;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.eclipse.jface.viewers.DelegatingStyledCellLabelProvider;
import org.eclipse.jface.viewers.LabelProvider;
import org.eclipse.jface.viewers.SelectionChangedEvent;
import org.eclipse.jface.viewers.StyledString;
import org.eclipse.jface.viewers.TreePath;
import org.eclipse.jface.viewers.TreeSelection;
import org.eclipse.jface.viewers.TreeViewer;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.views.contentoutline.ContentOutlinePage;
import org.relmodel.dsl.ide.structure.Outline;
import org.relmodel.dsl.ui.Icon;
import org.relmodel.dsl.ui.Rows;
import org.relmodel.dsl.ui.model.OpenModel;

/** The declarations and rules in the Outline view, which follows the cursor. */
final class OutlinePage extends ContentOutlinePage implements OpenModel.Observer {
  /** A row. Rows are equal by their place in the tree, so an edit leaves them open or closed. */
  private static final class Row {
    final Outline entry;
    final String path;
    final List<Row> children;

    Row(Outline entry, String path) {
      this.entry = entry;
      this.path = path;
      children = rows(entry.children(), path);
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Row row && path.equals(row.path);
    }

    @Override
    public int hashCode() {
      return path.hashCode();
    }
  }

  /**
   * The most rows under one parent. A native tree takes quadratic time to fill, and does so on the
   * UI thread.
   */
  private static final int MAX_ROWS = 500;

  private final ModelEditor editor;
  private List<Row> roots = List.of();
  private boolean isFollowing;

  OutlinePage(ModelEditor editor) {
    this.editor = editor;
  }

  private static List<Row> rows(List<Outline> entries, String path) {
    List<Outline> shown = Outline.truncated(entries, MAX_ROWS);
    return IntStream.range(0, shown.size())
        .mapToObj(index -> new Row(shown.get(index), path + "/" + index))
        .toList();
  }

  @Override
  protected int getTreeStyle() {
    return SWT.SINGLE | SWT.H_SCROLL | SWT.V_SCROLL | SWT.VIRTUAL;
  }

  @Override
  public void createControl(Composite parent) {
    super.createControl(parent);
    TreeViewer tree = getTreeViewer();
    tree.setUseHashlookup(true);
    tree.setContentProvider(new Rows<>(Row.class, () -> roots, row -> row.children));
    tree.setLabelProvider(new DelegatingStyledCellLabelProvider(new Labels()));
    tree.setInput(this);
    revised();
  }

  private boolean isShown() {
    return getControl() != null && !getControl().isDisposed();
  }

  @Override
  public void revised() {
    if (isShown()) {
      editor
          .model()
          .ifPresent(
              model ->
                  model.ask(
                      snapshot -> rows(Outline.of(snapshot), ""),
                      next -> {
                        roots = next;
                        withoutMovingCursor(TreeViewer::refresh);
                      }));
    }
  }

  void follow(int offset) {
    List<Row> path = new ArrayList<>();
    for (Optional<Row> row = around(roots, offset);
        row.isPresent();
        row = around(row.get().children, offset)) {
      path.add(row.get());
    }
    withoutMovingCursor(
        tree ->
            tree.setSelection(
                path.isEmpty()
                    ? TreeSelection.EMPTY
                    : new TreeSelection(new TreePath(path.toArray())),
                true));
  }

  private static Optional<Row> around(List<Row> rows, int offset) {
    return rows.stream().filter(row -> row.entry.span().contains(offset)).findFirst();
  }

  /** Changes the tree without moving the cursor. */
  private void withoutMovingCursor(Consumer<TreeViewer> change) {
    if (isShown()) {
      isFollowing = true;
      try {
        change.accept(getTreeViewer());
      } finally {
        isFollowing = false;
      }
    }
  }

  @Override
  public void selectionChanged(SelectionChangedEvent event) {
    if (!isFollowing && event.getStructuredSelection().getFirstElement() instanceof Row row) {
      editor.reveal(row.entry.head());
    }
  }

  private static final class Labels extends LabelProvider
      implements DelegatingStyledCellLabelProvider.IStyledLabelProvider {
    @Override
    public StyledString getStyledText(Object element) {
      Outline entry = ((Row) element).entry;
      return new StyledString(entry.name())
          .append(
              entry.detail().isEmpty() ? "" : "  " + entry.detail(),
              StyledString.DECORATIONS_STYLER);
    }

    @Override
    public Image getImage(Object element) {
      return Icon.of(((Row) element).entry.role()).image();
    }
  }
}
