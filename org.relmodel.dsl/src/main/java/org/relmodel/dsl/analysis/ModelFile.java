package org.relmodel.dsl.analysis;

import java.util.List;
import org.relmodel.analysis.io.SourceFiles;
import org.relmodel.analysis.io.UsageException;
import org.relmodel.analysis.model.Settings;
import org.relmodel.analysis.source.Diagnostic;
import org.relmodel.analysis.source.SourceText;
import org.relmodel.dsl.ModelReader;
import org.relmodel.dsl.ParsedModel;
import org.relmodel.engine.RunContext;
import org.relmodel.formats.sure.SureScript;

/** A model in either language that we read, and what can be asked of both. */
public interface ModelFile {

  /** An INPUT that has no value, and how to ask for one. */
  record Question(String name, String prompt) {}

  static ModelFile of(SourceText source, SureScript.Library library) {
    return SureScript.recognizes(source)
        ? new SureModelFile(source, new SureScript(source, library))
        : of(ModelReader.read(source));
  }

  /** Throws as {@link SourceFiles} does. */
  static ModelFile open(SourceFiles files, String name) {
    return of(SourceText.decode(name, files.bytes(name, SureScript::recognizes)), files::beside);
  }

  static ModelFile of(ParsedModel parsed) {
    return new RuleModelFile(parsed);
  }

  SourceText source();

  /** That, and then the files that it reads. */
  List<SourceText> sources();

  boolean needsSimulation();

  /**
   * None if the model has a mistake, which should be told first.
   *
   * @param needsRates whether the names that only rates read are wanted too
   */
  List<Question> questions(Settings given, boolean needsRates);

  /** The mistakes that show without exploring. An INPUT may be left without a value. */
  List<Diagnostic> check(Settings given);

  Outcome<GraphSize> size(Settings given, Budget budget, RunContext monitor);

  /**
   * The points of a request, each with every value of the model's own variable.
   *
   * @throws UsageException if the file has several runs
   */
  List<Settings> points(SolveRequest request);

  Outcome<List<Answer>> solve(SolveRequest request, Budget budget, RunContext monitor);

  /** Throws {@link UsageException} for a SURE file. */
  Outcome<List<Answer>> simulate(SimulationRequest request, Budget budget, RunContext monitor);
}
