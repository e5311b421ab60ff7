package org.relmodel.dsl.ui.model;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Function;
import org.eclipse.core.resources.IResource;
import org.eclipse.jface.text.DocumentEvent;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IDocumentListener;
import org.eclipse.jface.text.source.IAnnotationModel;
import org.eclipse.jface.util.IPropertyChangeListener;
import org.eclipse.ui.IEditorInput;
import org.eclipse.ui.IURIEditorInput;
import org.eclipse.ui.ide.ResourceUtil;
import org.jspecify.annotations.Nullable;
import org.relmodel.analysis.result.Answers;
import org.relmodel.analysis.source.Outcome;
import org.relmodel.analysis.source.SourceText;
import org.relmodel.dsl.ide.Snapshot;
import org.relmodel.dsl.ide.edit.Edit;
import org.relmodel.dsl.ide.live.Choices;
import org.relmodel.dsl.ide.live.LiveModel;
import org.relmodel.dsl.ide.live.Revision;
import org.relmodel.dsl.ui.Options;
import org.relmodel.dsl.ui.Plugin;
import org.relmodel.engine.RunContext;

/**
 * A document with its live analysis, shared by the editors that show it. When the last of them
 * closes, its work stops.
 */
public final class OpenModel {
  /** Each method is called on the UI thread. */
  public interface Observer {
    /** The document is about to change. */
    default void editing(DocumentEvent edit) {}

    /** The text or the choices have changed. */
    default void revised() {}

    /** More is known about the current revision. */
    default void analysed(Revision revision) {}

    default void closed() {}
  }

  private record Key(IDocument document, IEditorInput input) {}

  /** How long the UI thread waits where Eclipse wants an answer at once. */
  private static final long MAX_WAIT_MILLIS = 100;

  private static final Map<Key, OpenModel> OPEN = new ConcurrentHashMap<>();

  private final Key key;
  private final LiveModel live;
  private final AnnotationGroup occurrences;
  private final List<Observer> observers = new CopyOnWriteArrayList<>();
  private final IDocumentListener edits = new Edits();
  private final IPropertyChangeListener options =
      change -> Plugin.runOnUiThread(this::applyOptions);
  private final AtomicBoolean isStale = new AtomicBoolean();
  private final ChoiceStore store;
  private volatile boolean isClosed;
  private int editors;

  private OpenModel(Key key, @Nullable IAnnotationModel annotations) {
    this.key = key;
    store = new ChoiceStore(key.input());
    live =
        new LiveModel(
            Plugin.get().background(),
            location(),
            store.recall(),
            revision -> Plugin.runOnUiThread(() -> announce(revision)));
    occurrences = new AnnotationGroup(annotations);
    observers.add(new ProblemAnnotations(new AnnotationGroup(annotations)));
    Optional.ofNullable(ResourceUtil.getFile(key.input()))
        .map(Markers::new)
        .ifPresent(observers::add);

    key.document().addDocumentListener(edits);
    Options.store().addPropertyChangeListener(options);
  }

  /** To be paired with {@link #release}. */
  public static OpenModel acquire(
      IDocument document, IEditorInput input, @Nullable IAnnotationModel annotations) {
    OpenModel model =
        OPEN.computeIfAbsent(new Key(document, input), key -> new OpenModel(key, annotations));
    model.editors++;
    model.applyOptions();
    return model;
  }

  static Optional<OpenModel> of(IResource file) {
    return OPEN.values().stream()
        .filter(it -> file.equals(ResourceUtil.getFile(it.input())))
        .findAny();
  }

  public void release() {
    if (--editors == 0) {
      synchronized (this) {
        isClosed = true;
        live.close();
      }
      store.rememberRenames(live.current().choices());
      OPEN.remove(key);
      document().removeDocumentListener(edits);
      Options.store().removePropertyChangeListener(options);
      occurrences.clear();
      observers.forEach(Observer::closed);
    }
  }

  public IDocument document() {
    return key.document();
  }

  public IEditorInput input() {
    return key.input();
  }

  /** Where its file lies, if that is on a disk. */
  public Optional<Path> location() {
    return input() instanceof IURIEditorInput file
            && file.getURI() != null
            && "file".equals(file.getURI().getScheme())
        ? Optional.of(Path.of(file.getURI()))
        : Optional.empty();
  }

  public AnnotationGroup occurrences() {
    return occurrences;
  }

  public boolean isClosed() {
    return isClosed;
  }

  public void addObserver(Observer observer) {
    observers.add(observer);
  }

  public void removeObserver(Observer observer) {
    observers.remove(observer);
  }

  /**
   * The revision of the current text. After a burst of edits the text is copied only once, on
   * demand.
   */
  public synchronized Revision current() {
    if (isStale.getAndSet(false) && !isClosed) {
      live.update(
          live.current().version() + 1, new SourceText(input().getName(), document().get()));
      Plugin.runOnUiThread(() -> observers.forEach(Observer::revised));
    }
    return live.current();
  }

  public void choose(Choices chosen) {
    if (!chosen.equals(current().choices())) {
      live.restart(chosen);
      store.remember(chosen);
      observers.forEach(Observer::revised);
    }
  }

  public void rereadFilesSoon() {
    Plugin.get().readers().execute(live::rereadFiles);
  }

  /** Solves in full, on this thread. */
  public Outcome<Answers> solve(Revision revision, RunContext context) {
    return live.solve(revision, context);
  }

  public Outcome<Answers> explain(Revision revision, RunContext context) {
    return live.explain(revision, context);
  }

  public Outcome<Answers> simulate(Revision revision, RunContext context) {
    return live.simulate(revision, context);
  }

  /** Asks a service on another thread. */
  public <T> CompletableFuture<T> ask(Function<Revision, T> service) {
    Revision revision = current();
    return CompletableFuture.supplyAsync(() -> service.apply(revision), Plugin.get().readers());
  }

  /** Asks a service, and uses the reply on the UI thread unless the model has changed by then. */
  public <T> void ask(Function<Snapshot, T> service, Consumer<T> use) {
    Revision revision = current();
    Plugin.get()
        .readers()
        .execute(
            () -> {
              try {
                if (!revision.isSuperseded()) {
                  T reply = service.apply(revision.snapshot());
                  Plugin.runOnUiThread(
                      () -> {
                        if (isCurrent(revision)) {
                          use.accept(reply);
                        }
                      });
                }
              } catch (RuntimeException fault) {
                Plugin.logError(fault);
              }
            });
  }

  /** For the UI thread: a service's reply, or nothing if that is slow to come. */
  public <T> Optional<T> askBriefly(Function<Revision, Optional<T>> service) {
    return ask(service)
        .completeOnTimeout(Optional.empty(), MAX_WAIT_MILLIS, TimeUnit.MILLISECONDS)
        .join();
  }

  /** Makes edits as one step of undo, if the text is still that which they were made for. */
  public void apply(Snapshot snapshot, List<Edit> changes) {
    if (!isClosed && current().snapshot().source().text().equals(snapshot.source().text())) {
      TextEdits.apply(document(), changes);
    }
  }

  private boolean isCurrent(Revision revision) {
    return !isStale.get() && !revision.isSuperseded();
  }

  private void applyOptions() {
    Plugin.get().background().setLimits(Options.liveLimits());
    markStale();
  }

  private void markStale() {
    if (!isStale.getAndSet(true)) {
      Plugin.runOnUiThread(this::current);
    }
  }

  private void announce(Revision revision) {
    if (isCurrent(revision)) {

      observers.forEach(observer -> observer.analysed(revision));
    }
  }

  private final class Edits implements IDocumentListener {
    @Override
    public void documentAboutToBeChanged(DocumentEvent edit) {
      observers.forEach(observer -> observer.editing(edit));
    }

    @Override
    public void documentChanged(DocumentEvent edit) {
      markStale();
    }
  }
}
