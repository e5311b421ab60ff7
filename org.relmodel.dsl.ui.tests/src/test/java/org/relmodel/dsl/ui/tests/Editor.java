package org.relmodel.dsl.ui.tests;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.relmodel.dsl.ui.tests.Screen.doOnUi;
import static org.relmodel.dsl.ui.tests.Screen.eventually;
import static org.relmodel.dsl.ui.tests.Screen.onUi;
import static org.relmodel.dsl.ui.tests.Screen.type;

import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.eclipse.jface.text.ITextSelection;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.codemining.ICodeMining;
import org.eclipse.jface.text.source.Annotation;
import org.eclipse.jface.text.source.IAnnotationModel;
import org.eclipse.jface.text.source.ISourceViewer;
import org.eclipse.jface.text.source.inlined.AbstractInlinedAnnotation;
import org.eclipse.swt.custom.StyleRange;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.RGB;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.texteditor.ITextEditor;

/** An open editor, seen only through the platform's interfaces. */
record Editor(ITextEditor part) {
  static Editor of(Callable<IEditorPart> opening) {
    Editor editor = new Editor((ITextEditor) onUi(opening));
    eventually(
        () -> {
          Screen.reclaimKeyboard();
          editor.part.setFocus();
          assertThat(editor.widget().isFocusControl()).isTrue();
        });
    return editor;
  }

  ISourceViewer viewer() {
    return (ISourceViewer) part.getAdapter(ITextViewer.class);
  }

  StyledText widget() {
    return viewer().getTextWidget();
  }

  String text() {
    return viewer().getDocument().get();
  }

  ITextSelection selection() {
    return (ITextSelection) part.getSelectionProvider().getSelection();
  }

  void select(String words) {
    doOnUi(() -> part.selectAndReveal(offsetOf(words), words.length()));
  }

  void moveTo(String words) {
    doOnUi(() -> part.selectAndReveal(offsetOf(words), 0));
  }

  Point placeOf(String words) {
    return onUi(
        () -> {
          Rectangle letter = widget().getTextBounds(offsetOf(words) + 1, offsetOf(words) + 1);
          return widget().toDisplay(letter.x + 2, letter.y + letter.height - 6);
        });
  }

  RGB colourOf(String words) {
    StyleRange style = widget().getStyleRangeAtOffset(offsetOf(words));
    return (style == null || style.foreground == null ? widget().getForeground() : style.foreground)
        .getRGB();
  }

  /** The text under each annotation of a type. */
  List<String> marked(String type) {
    return annotations(viewer().getAnnotationModel())
        .filter(it -> it.getType().endsWith(type))
        .map(viewer().getAnnotationModel()::getPosition)
        .map(it -> text().substring(it.offset, it.offset + it.length))
        .toList();
  }

  /** What the code minings say. */
  String minings() {
    return annotations(viewer().getAnnotationModel())
        .filter(it -> it instanceof AbstractInlinedAnnotation && !it.isMarkedDeleted())
        .flatMap(Editor::labels)
        .collect(joining("|"));
  }

  /** The platform has no way to ask an annotation for its minings. */
  private static Stream<String> labels(Annotation annotation) {
    try {
      Field minings = annotation.getClass().getDeclaredField("fMinings");
      minings.setAccessible(true);
      return ((List<?>) minings.get(annotation)).stream().map(it -> ((ICodeMining) it).getLabel());
    } catch (ReflectiveOperationException changed) {
      throw new LinkageError("the code minings have changed", changed);
    }
  }

  void awaitMining(String words) {
    eventually(() -> assertThat(minings()).contains(words));
  }

  void awaitText(String words) {
    eventually(() -> assertThat(text()).contains(words));
  }

  static Stream<Annotation> annotations(IAnnotationModel model) {
    List<Annotation> all = new ArrayList<>();
    model.getAnnotationIterator().forEachRemaining(all::add);
    return all.stream();
  }

  private int offsetOf(String words) {
    assertThat(text()).contains(words);
    return text().indexOf(words);
  }
}
