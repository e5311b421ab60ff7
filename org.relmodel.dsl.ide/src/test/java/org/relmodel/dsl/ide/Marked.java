package org.relmodel.dsl.ide;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.relmodel.analysis.model.Settings;
import org.relmodel.analysis.source.Diagnostic;
import org.relmodel.analysis.source.SourceText;
import org.relmodel.dsl.generator.model.ModelCompiler;
import org.relmodel.dsl.ide.edit.Edit;
import org.relmodel.dsl.ide.live.Background;
import org.relmodel.dsl.ide.live.Choices;
import org.relmodel.dsl.ide.live.LiveModel;
import org.relmodel.engine.RunContext;

/** A model with a cursor in it, written {@code ‸}. */
record Marked(Snapshot snapshot, int offset) {
  private static final String PRELUDE = "K = 3; SPACE = (N: 0..K); START = (K); V = K - N;";

  /** In the text, {@code $} is a few declarations, and {@code ¶} a line break. */
  static Marked of(String marked) {
    return of("m.ast", marked);
  }

  static Marked ofSure(String marked) {
    return of("m.mod", marked);
  }

  private static Marked of(String name, String marked) {
    String text = expand(marked);
    return new Marked(
        new Snapshot(new SourceText(name, text.replace("‸", "")), Settings.NONE),
        text.indexOf('‸'));
  }

  static String expand(String text) {
    return text.replace("$", PRELUDE).replace('¶', '\n');
  }

  /** What the background makes of a text. */
  static Status solved(String text) throws Exception {
    try (Background background = new Background();
        LiveModel model = new LiveModel(background, Optional.empty(), Choices.NONE, unused -> {})) {
      model.update(1, new SourceText("m.rel", text));
      return model.current().whenSettled().get();
    }
  }

  String apply(List<Edit> edits) {
    StringBuilder text = new StringBuilder(snapshot.source().text());
    edits.stream()
        .sorted(Comparator.comparingInt(edit -> -edit.span().offset()))
        .forEach(edit -> text.replace(edit.span().offset(), edit.span().end(), edit.text()));
    return text.toString();
  }

  List<Diagnostic> diagnostics() {
    return ModelCompiler.compile(snapshot.parsed(), Settings.NONE, RunContext.standard())
        .diagnostics();
  }
}
