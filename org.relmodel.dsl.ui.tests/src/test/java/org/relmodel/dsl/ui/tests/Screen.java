package org.relmodel.dsl.ui.tests;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.awaitility.Awaitility;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.CLabel;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.graphics.ImageLoader;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Text;
import org.eclipse.swt.widgets.Tree;
import org.eclipse.swt.widgets.TreeItem;
import org.eclipse.ui.IPageLayout;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.IWorkbenchWindow;
import org.eclipse.ui.PlatformUI;

/** The workbench as a user meets it: through its widgets, and real events of the X server. */
final class Screen {
  private Screen() {}

  static void prepare() {
    onUi(
        () -> {
          window().getShell().setMaximized(true);
          return page().showView(IPageLayout.ID_PROBLEM_VIEW);
        });
  }

  static IWorkbenchWindow window() {
    return PlatformUI.getWorkbench().getWorkbenchWindows()[0];
  }

  /** A window manager may give the keyboard to no window once two dialogs have closed at once. */
  static void reclaimKeyboard() {
    if (Display.getDefault().getActiveShell() == null) {
      window().getShell().forceActive();
    }
  }

  static IWorkbenchPage page() {
    return window().getActivePage();
  }

  static <T> T onUi(Callable<T> work) {
    FutureTask<T> task = new FutureTask<>(work);
    Display.getDefault().asyncExec(task);
    try {
      return task.get(30, TimeUnit.SECONDS);
    } catch (InterruptedException | ExecutionException | TimeoutException failure) {
      throw new AssertionError(failure);
    }
  }

  static void doOnUi(Runnable work) {
    onUi(Executors.callable(work));
  }

  /** Waits until an assertion holds on the UI thread. */
  static void eventually(Runnable assertion) {
    Awaitility.await()
        .pollInSameThread()
        .atMost(Duration.ofSeconds(30))
        .untilAsserted(() -> doOnUi(assertion));
  }

  /** The first visible widget of a kind that passes a test, once there is one. */
  static <T extends Control> T find(Class<T> kind, Predicate<T> test) {
    AtomicReference<T> found = new AtomicReference<>();
    eventually(() -> found.set(visible(kind).filter(test).findFirst().orElseThrow()));
    return found.get();
  }

  static <T extends Control> Stream<T> visible(Class<T> kind) {
    return Arrays.stream(Display.getDefault().getShells())
        .flatMap(Screen::within)
        .filter(Control::isVisible)
        .filter(kind::isInstance)
        .map(kind::cast);
  }

  private static Stream<Control> within(Control control) {
    Stream<Control> children =
        control instanceof Composite parent ? Arrays.stream(parent.getChildren()) : Stream.empty();
    return Stream.concat(Stream.of(control), children.flatMap(Screen::within));
  }

  /** Waits for a dialog with such a title to have the keyboard. */
  static void dialog(String title) {
    find(
        Shell.class,
        it -> it.getText().equals(title) && it.equals(it.getDisplay().getActiveShell()));
  }

  /** Waits for a label, a text or a popup that has some words in it. */
  static void shows(String words) {
    eventually(() -> assertThat(texts()).anyMatch(it -> it.contains(words)));
  }

  static List<String> texts() {
    return Stream.of(
            visible(Label.class).map(Label::getText),
            visible(CLabel.class).map(CLabel::getText),
            visible(Text.class).map(Text::getText),
            visible(StyledText.class).map(StyledText::getText))
        .flatMap(it -> it)
        .toList();
  }

  /** The rows of a tree that are in view, each with its cells between bars. */
  static List<String> rows(Tree tree) {
    return items(tree.getItems()).map(Screen::cells).toList();
  }

  static Stream<TreeItem> items(TreeItem[] items) {
    return Arrays.stream(items)
        .flatMap(
            it ->
                Stream.concat(
                    Stream.of(it), it.getExpanded() ? items(it.getItems()) : Stream.empty()));
  }

  private static String cells(TreeItem item) {
    return IntStream.range(0, Math.max(1, item.getParent().getColumnCount()))
        .mapToObj(item::getText)
        .collect(joining("|"));
  }

  static void press(String label) {
    Button button =
        find(Button.class, it -> it.getText().replace("&", "").equals(label) && it.isEnabled());
    click(onUi(() -> button.toDisplay(10, 10)), 1);
  }

  static void clickRow(String start, int times) {
    Tree tree = find(Tree.class, it -> rows(it).stream().anyMatch(row -> row.startsWith(start)));
    click(
        onUi(
            () -> {
              Rectangle row =
                  items(tree.getItems())
                      .filter(it -> it.getText().startsWith(start))
                      .findFirst()
                      .orElseThrow()
                      .getBounds();
              return tree.toDisplay(row.x + 20, row.y + row.height / 2);
            }),
        times);
  }

  static void click(Point place, int times) {
    point(place);
    xdotool("click", "--repeat", String.valueOf(times), "1");
  }

  static void point(Point place) {
    xdotool(
        "mousemove",
        String.valueOf(place.x + 1),
        String.valueOf(place.y),
        "sleep",
        "0.1",
        "mousemove",
        String.valueOf(place.x),
        String.valueOf(place.y));
  }

  static void keys(String... chords) {
    Arrays.stream(chords).forEach(chord -> xdotool("key", chord));
  }

  static void type(String text) {
    xdotool("type", "--delay", "20", "--", text.replace('\n', '\r'));
  }

  /** For a long text. Its keys queue up, and are handled one by one. */
  static void typeQuickly(String text) {
    xdotool("type", "--delay", "4", "--", text.replace('\n', '\r'));
  }

  /** Waits for a row of some tree to begin with some words. */
  static void awaitRow(String row) {
    find(Tree.class, it -> rows(it).stream().anyMatch(text -> text.startsWith(row)));
  }

  static void xdotool(String... arguments) {
    try {
      assertThat(
              new ProcessBuilder(
                      Stream.concat(Stream.of("xdotool"), Arrays.stream(arguments)).toList())
                  .inheritIO()
                  .start()
                  .waitFor())
          .isZero();
    } catch (IOException | InterruptedException failure) {
      throw new AssertionError(failure);
    }
    awaitDrawing();
  }

  /** Timers run only once the events before them have been handled. */
  private static void awaitDrawing() {
    CompletableFuture<Void> drawn = new CompletableFuture<>();
    doOnUi(() -> Display.getDefault().timerExec(50, () -> drawn.complete(null)));
    drawn.orTimeout(30, TimeUnit.SECONDS).join();
  }

  /** Saves the screen, for people to look at. */
  static void shoot(String name) {
    xdotool("sleep", "0.4");
    ImageLoader file = new ImageLoader();
    file.data = new ImageData[] {onUi(() -> pixels(Display.getDefault().getBounds()))};
    file.save(Driver.WORK.resolve(name + ".png").toString(), SWT.IMAGE_PNG);
  }

  /** Whether the screen shows more of a control than its background. On the UI thread. */
  static boolean isPainted(Control control) {
    ImageData seen =
        pixels(control.getDisplay().map(control.getParent(), null, control.getBounds()));
    return IntStream.range(0, seen.height)
            .map(y -> seen.getPixel(seen.width / 5, y))
            .distinct()
            .count()
        > 5;
  }

  private static ImageData pixels(Rectangle area) {
    Image picture = new Image(Display.getDefault(), area.width, area.height);
    GC screen = new GC(Display.getDefault());
    screen.copyArea(picture, area.x, area.y);
    ImageData pixels = picture.getImageData();
    screen.dispose();
    picture.dispose();
    return pixels;
  }
}
