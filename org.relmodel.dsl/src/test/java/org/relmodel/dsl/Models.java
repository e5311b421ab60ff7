package org.relmodel.dsl;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.relmodel.analysis.model.Settings;
import org.relmodel.analysis.source.Code;
import org.relmodel.analysis.source.Diagnostic;
import org.relmodel.analysis.source.SourceText;
import org.relmodel.dsl.analysis.Analyses;
import org.relmodel.dsl.analysis.Answer;
import org.relmodel.dsl.analysis.Budget;
import org.relmodel.dsl.analysis.Outcome;
import org.relmodel.dsl.analysis.SolveRequest;
import org.relmodel.dsl.generator.model.CompiledModel;
import org.relmodel.dsl.generator.model.ModelCompiler;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.explore.StateGraph;
import org.relmodel.engine.expr.Rational;
import org.relmodel.engine.model.Span;
import org.relmodel.engine.solution.Method;

/** Short ways for tests to get from text to results. */
public final class Models {
  /** What {@code $} stands for in a test's model. */
  public static final String PRELUDE = "SPACE = (N: 0..3); START = (3); DEATHIF N = 0;";

  private Models() {}

  /** In the text, {@code ¶} is a line break, and {@code «»} are marks that are taken out. */
  public static ParsedModel parse(String text) {
    return ModelReader.read(new SourceText("test.ast", expand(text).replaceAll("[«»]", "")));
  }

  public static CompiledModel compile(String text, String... settings) {
    return ModelCompiler.compile(parse(text), settings(settings), RunContext.standard());
  }

  public static Settings settings(String... settings) {
    Settings all = Settings.NONE;
    for (String setting : settings) {
      int equals = setting.indexOf('=');
      all = all.with(setting.substring(0, equals), Rational.parse(setting.substring(equals + 1)));
    }
    return all;
  }

  public static Outcome<StateGraph> explore(String text, String... settings) {
    return Analyses.explore(compile(text, settings), Budget.standard(), RunContext.standard());
  }

  public static Outcome<List<Answer>> solve(String text, String... settings) {
    SolveRequest request =
        new SolveRequest(List.of(settings(settings)), List.of(), 1e-9, Method.AUTO);
    return Analyses.solve(parse(text), request, Budget.standard(), RunContext.standard());
  }

  public static <T> T resultOf(Outcome<T> outcome) {
    return outcome.result().orElseThrow(() -> new AssertionError(outcome.diagnostics()));
  }

  /**
   * Asserts that there is one diagnostic, at the place that the text marks. The note on the default
   * time does not count, since few of these models give a time.
   */
  public static Diagnostic assertOnly(
      List<Diagnostic> all, String text, Code code, String message) {
    List<Diagnostic> diagnostics =
        all.stream().filter(it -> it.code() == code || it.code() != Code.DEFAULT_TIME).toList();
    assertThat(diagnostics).hasSize(1);
    Diagnostic only = diagnostics.get(0);
    String marked = expand(text);
    int start = marked.indexOf('«');
    assertThat(only.message()).contains(message);
    assertThat(only.code()).isEqualTo(code);
    assertThat(only.span()).isEqualTo(new Span(start, marked.indexOf('»') - start - 1));
    return only;
  }

  private static String expand(String text) {
    return text.replace("$", PRELUDE).replace('¶', '\n');
  }
}
