package org.relmodel.dsl;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.relmodel.analysis.model.Settings;
import org.relmodel.analysis.query.Analyses;
import org.relmodel.analysis.query.Explore;
import org.relmodel.analysis.query.Query;
import org.relmodel.analysis.query.Solve;
import org.relmodel.analysis.query.TabulateCoverage;
import org.relmodel.analysis.request.SolveRequest;
import org.relmodel.analysis.result.Answers;
import org.relmodel.analysis.result.CoverageTables;
import org.relmodel.analysis.result.ExploredGraph;
import org.relmodel.analysis.result.FaultCoverage;
import org.relmodel.analysis.result.Result;
import org.relmodel.analysis.source.Code;
import org.relmodel.analysis.source.Diagnostic;
import org.relmodel.analysis.source.Outcome;
import org.relmodel.analysis.source.SourceText;
import org.relmodel.dsl.export.ExportFormat;
import org.relmodel.dsl.export.Exports;
import org.relmodel.dsl.generator.model.CompiledModel;
import org.relmodel.dsl.generator.model.ModelCompiler;
import org.relmodel.dsl.model.RelmodelModel;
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
    return run(
            parse(text),
            new Explore(settings(settings), Explore.Extent.FULL),
            RunContext.standard())
        .map(ExploredGraph::graph);
  }

  public static <R extends Result> Outcome<R> run(
      ParsedModel model, Query<R> query, RunContext context) {
    return Analyses.run(new RelmodelModel(model), query, context);
  }

  public static Outcome<Consumer<Appendable>> export(CompiledModel model, ExportFormat format) {
    return export(model, format, RunContext.standard());
  }

  public static Outcome<Consumer<Appendable>> export(
      CompiledModel model, ExportFormat format, RunContext context) {
    return new Exports(new RelmodelModel(model), model.settings(), context).to(format);
  }

  public static Outcome<List<FaultCoverage>> coverage(CompiledModel model, List<Double> times) {
    return run(
            model.parsed(),
            new TabulateCoverage(model.settings(), Optional.empty(), times),
            RunContext.standard())
        .map(CoverageTables::all);
  }

  public static Outcome<Answers> solve(String text, String... settings) {
    SolveRequest request =
        new SolveRequest(List.of(settings(settings)), List.of(), 1e-9, Method.AUTO);
    return Models.run(parse(text), new Solve(request), RunContext.standard());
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
