package org.relmodel.formats.sure;

import com.google.common.collect.Maps;
import com.google.common.collect.Sets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.relmodel.analysis.model.Settings;
import org.relmodel.analysis.source.Code;
import org.relmodel.analysis.source.Diagnostic;
import org.relmodel.analysis.source.Names;
import org.relmodel.analysis.source.Prose;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.expr.Rational;
import org.relmodel.engine.model.Span;

/** Splits a script at each RUN, and passes the constants on from one run to the next. */
final class RunSplitter {
  /** The runs are limited because each keeps its own copy of the constants. */
  private static final int MAX_RUNS = 1000;

  private final String text;
  private final Settings given;
  private final Consumer<Diagnostic> report;
  private final RunContext context;
  private final List<SureScript.Step> steps = new ArrayList<>();
  private int runs;
  private Set<String> expired = Set.of();
  private List<Span> pending = new ArrayList<>();
  private Map<String, Optional<Rational>> inherited = Map.of();

  /** The last START so far. WinSURE keeps it for every later run, even after CLEAR. */
  private Optional<SureRun.Start> lastStart = Optional.empty();

  RunSplitter(String text, Settings given, Consumer<Diagnostic> report, RunContext context) {
    this.text = text;
    this.given = given;
    this.report = report;
    this.context = context;
  }

  List<SureScript.Step> cut(List<Span> statements) {
    for (Span statement : statements) {
      SureLexer lexer = new SureLexer(text, statement);
      String command = lexer.isName() ? Names.key(lexer.take()) : "";
      boolean isBare = lexer.isAtEnd();
      if (command.equals("EXIT") && isBare) {
        if (!statement.equals(statements.get(statements.size() - 1))) {
          report.accept(Diagnostic.note(statement, "nothing after EXIT is read"));
        }
        break;
      } else if (command.equals("CLEAR") && isBare) {
        pending = new ArrayList<>();
        inherited = Map.of();
      } else if (command.equals("ORPROB") && isBare) {
        steps.add(new SureScript.Step(statement, Optional.empty()));
      } else if (runs == MAX_RUNS) {
        report.accept(
            Diagnostic.error(
                Code.TOO_LARGE, statement, "a file has at most " + Prose.count(MAX_RUNS, "run")));
        return steps;
      } else {
        pending.add(statement);
        if (command.equals("RUN") && !lexer.is("=")) {
          endRun(true);
        }
      }
    }
    if (!pending.isEmpty()) {
      endRun(false);
    }
    return steps;
  }

  private void endRun(boolean isAskedFor) {
    runs++;
    SureRun run = new SureRun(text, pending, inherited, expired);
    SureRun.Point point = run.evaluate(given, context);
    point.diagnostics().forEach(report);
    boolean hasNoErrors = point.diagnostics().stream().noneMatch(Diagnostic::isError);
    if (isAskedFor && hasNoErrors && point.graphs().isEmpty()) {
      report.accept(
          Diagnostic.error(
              Code.INCOMPLETE,
              pending.get(pending.size() - 1),
              "this RUN has no transitions to solve"));
    }
    if (!point.graphs().isEmpty()
        && inherited.containsKey("TIME")
        && !point.named().containsKey("TIME")) {
      report.accept(Diagnostic.note(run.place(), "this run keeps the TIME of the one before it"));
    }
    checkStart(run, point);
    steps.add(new SureScript.Step(run.place(), Optional.of(new SureScript.Prepared(run, point))));
    boolean keepsUnknowns = !hasNoErrors || !point.missing().isEmpty();
    inherited = Maps.filterValues(point.constants(), value -> value.isPresent() || keepsUnknowns);
    expired = Set.copyOf(Sets.difference(point.constants().keySet(), inherited.keySet()));
    pending = new ArrayList<>();
  }

  private void checkStart(SureRun run, SureRun.Point point) {
    SureRun.Start own = point.start();
    if (own.isStated()) {
      lastStart = Optional.of(own);
    } else if (lastStart.isPresent() && !point.graphs().isEmpty()) {
      Optional<Integer> kept = lastStart.get().state();
      if (kept.isEmpty() || !kept.equals(own.state())) {
        report.accept(
            Diagnostic.warning(
                Code.DOUBTFUL_START,
                run.place(),
                "WinSURE would keep the START%s of an earlier run, but here this run %s"
                    .formatted(
                        kept.map(it -> " = " + it).orElse(""),
                        own.state()
                            .map("starts in %s; write START = %<s; to be sure"::formatted)
                            .orElse("has only its INITIAL_PROBS"))));
      }
    }
  }
}
