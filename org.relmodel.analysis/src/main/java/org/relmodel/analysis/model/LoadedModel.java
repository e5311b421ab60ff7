package org.relmodel.analysis.model;

import java.util.List;
import java.util.Optional;
import org.relmodel.analysis.io.UsageException;
import org.relmodel.analysis.source.Diagnostic;
import org.relmodel.analysis.source.Outcome;
import org.relmodel.analysis.source.SourceMap;
import org.relmodel.analysis.source.SourceText;
import org.relmodel.engine.RunContext;

/** A model as its {@link Format} has read it. It never changes, and threads may share it. */
public interface LoadedModel {
  /** An INPUT that has no value, and how to ask for one. */
  record Question(String name, String prompt) {}

  /** Its own file and those that it has read. */
  SourceMap sources();

  default SourceText source() {
    return sources().main();
  }

  /** What kind of file it is, as {@code a SURE file}. */
  String description();

  /** The names of its INPUTs. */
  List<String> inputs();

  /**
   * The INPUTs that some settings leave without a value. None if the model has an error, which
   * should be reported first.
   *
   * @param needsRates whether the names that only rates read are wanted too
   */
  List<Question> questions(Settings given, boolean needsRates, RunContext context);

  /** The mistakes that show without an instance. An INPUT may be left without a value. */
  List<Diagnostic> check(Settings given, RunContext context);

  /**
   * Its runs, in order. Most models have one.
   *
   * @throws UsageException with its {@link #refusal}, if its format cannot serve the purpose
   */
  Outcome<List<Run>> runs(Settings given, Purpose purpose, RunContext context);

  /** Whether only a simulation can answer for it. */
  default boolean needsSimulation() {
    return false;
  }

  /** The settings for the one answer that an editor shows while the user types. */
  default Settings previewPoint(Settings given) {
    return given;
  }

  /** For an editor. The project's own language has richer services instead. */
  default Optional<Syntax> syntax(Settings given) {
    return Optional.empty();
  }

  /** Its text in the standard layout, or the syntax errors that leave the structure in doubt. */
  default Outcome<String> formatted() {
    throw refusal();
  }

  /** The exception for a command that its format does not support. */
  default UsageException refusal() {
    return new UsageException(
        "%s is %s, which only solve, explain, report, compare, check, stats and format read"
            .formatted(source().name(), description()));
  }
}
