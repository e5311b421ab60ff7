package org.relmodel.dsl.analysis;

import java.util.List;
import java.util.stream.Stream;
import org.relmodel.analysis.model.Settings;
import org.relmodel.analysis.source.Code;
import org.relmodel.analysis.source.Diagnostic;
import org.relmodel.analysis.source.SourceText;
import org.relmodel.dsl.ParsedModel;
import org.relmodel.dsl.ast.InputConstant;
import org.relmodel.dsl.generator.model.CompiledModel;
import org.relmodel.dsl.generator.model.ModelCompiler;
import org.relmodel.dsl.scoping.Symbols;
import org.relmodel.engine.RunContext;

/** A model of rules or stages. */
record RuleModelFile(ParsedModel parsed) implements ModelFile {

  @Override
  public SourceText source() {
    return parsed.source();
  }

  @Override
  public List<Question> questions(Settings given, boolean needsRates) {
    CompiledModel model = ModelCompiler.compile(parsed, given, RunContext.standard());
    if (Analyses.check(model).stream()
        .anyMatch(it -> it.isError() && it.code() != Code.OPEN_RATE)) {
      return List.of();
    }
    Stream<Question> quoted =
        model.quoted().missing().keySet().stream()
            .filter(unused -> needsRates)
            .map(name -> new Question(name, name + "?"));
    return Stream.concat(model.missingInputs().stream().map(RuleModelFile::question), quoted)
        .toList();
  }

  private static Question question(InputConstant input) {
    return new Question(input.getName(), Symbols.prompt(input).orElse(input.getName() + "?"));
  }

  @Override
  public List<Diagnostic> check(Settings given) {
    return Analyses.check(ModelCompiler.compile(parsed, given, RunContext.standard()));
  }

  @Override
  public Outcome<GraphSize> size(Settings given, Budget budget, RunContext monitor) {
    return Analyses.explore(ModelCompiler.compile(parsed, given, monitor), budget, monitor)
        .map(GraphSize::of);
  }

  @Override
  public List<Settings> points(SolveRequest request) {
    return Sweep.points(parsed, request);
  }

  @Override
  public Outcome<List<Answer>> solve(SolveRequest request, Budget budget, RunContext monitor) {
    return Analyses.solve(parsed, request, budget, monitor);
  }

  @Override
  public Outcome<List<Answer>> simulate(
      SimulationRequest request, Budget budget, RunContext monitor) {
    return Analyses.simulate(parsed, request, budget, monitor);
  }

  @Override
  public List<SourceText> sources() {
    return List.of(source());
  }

  @Override
  public boolean needsSimulation() {
    return Analyses.needsSimulation(parsed);
  }
}
