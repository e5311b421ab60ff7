package org.relmodel.formats.sure;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.relmodel.analysis.model.Syntax.Kind;
import org.relmodel.analysis.model.Syntax.Term;
import org.relmodel.engine.expr.MathFunction;
import org.relmodel.engine.expr.Operation;

/** The words of SURE's language that have an effect here, with their meanings. */
final class SureVocabulary {
  static final List<Term> COMMANDS =
      List.of(
          keyword(
              "INPUT",
              "INPUT name, name;",
              "Declares constants whose values are given from outside."),
          keyword(
              "IF", "IF a < b THEN statement;", "Executes one statement if a comparison holds."),
          keyword(
              "READ",
              "READ file;",
              "Executes another file, which lies beside this one. A name with no extension has .mod."),
          keyword(
              "RUN",
              "RUN;",
              "Solves the transitions since the last RUN. Constants carry over to the next run."),
          keyword(
              "ORPROB",
              "ORPROB;",
              "The probability that any of the earlier runs fails, if they are independent."),
          keyword(
              "CLEAR", "CLEAR;", "Forgets the constants, and the transitions since the last RUN."),
          keyword("EXIT", "EXIT;", "Ends the file. Nothing after it is read."));

  static final List<Term> SETTINGS =
      List.of(
          keyword(
              "TIME",
              "TIME = value;",
              "The mission time, in the unit of the rates. It is 10 unless given."),
          keyword("START", "START = state;", "The state at time 0."),
          keyword(
              "INITIAL_PROBS",
              "INITIAL_PROBS(state: probability, ...);",
              "The probability of each state at time 0."),
          keyword(
              "PRUNESTATES",
              "PRUNESTATES = (state, ...);",
              "States with no way out that are not failures. They count only in the upper bound."),
          keyword(
              "PRUNE",
              "PRUNE = probability;",
              "With White's method, paths that are less likely count only in the upper bound."),
          keyword(
              "POINTS",
              "POINTS = count;",
              "How many values a range without BY has. It is 25 unless given."),
          keyword("AUTOFAST", "AUTOFAST = 1;", "Takes every rate above 100/TIME as FAST."));

  static final Term THEN =
      keyword("THEN", "IF a < b THEN statement;", "Executes one statement if a comparison holds.");
  static final Term FAST =
      keyword("FAST", "1, 2 = FAST rate;", "Marks an exponential delay as a recovery.");
  static final Term TO =
      keyword(
          "TO",
          "name = first TO last BY step;",
          "Solves the run for each value of a range. TO* spaces the values by a factor.");
  static final Term BY =
      keyword(
          "BY", "name = first TO last BY step;", "The step of a range, or its factor after TO*.");

  static final List<Term> FUNCTIONS =
      Stream.concat(
              Arrays.stream(MathFunction.values()).map(it -> function(it.name(), "(x)")),
              Arrays.stream(Operation.values()).map(it -> function(it.name(), "(x, y)")))
          .toList();

  private SureVocabulary() {}

  private static Term keyword(String word, String usage, String meaning) {
    return new Term(word, Kind.KEYWORD, usage, meaning, Optional.empty());
  }

  private static Term function(String name, String parameters) {
    return new Term(
        name,
        Kind.FUNCTION,
        name + parameters,
        WinSureDialect.hasFunction(name) ? "" : "WinSURE cannot evaluate this function.",
        Optional.empty());
  }

  static Optional<Term> find(String word) {
    return Stream.of(COMMANDS, SETTINGS, List.of(THEN, FAST, TO, BY), FUNCTIONS)
        .flatMap(List::stream)
        .filter(it -> it.word().equalsIgnoreCase(word))
        .findFirst();
  }
}
