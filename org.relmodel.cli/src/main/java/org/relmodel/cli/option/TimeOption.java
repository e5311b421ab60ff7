package org.relmodel.cli.option;

import java.util.ArrayList;
import java.util.List;
import org.relmodel.analysis.source.Diagnostic;
import org.relmodel.dsl.model.ConstantExpressions;
import picocli.CommandLine.Option;

/** {@code --time}. */
public final class TimeOption {
  @Option(
      names = "--time",
      paramLabel = "T[,T...]",
      description =
          "Mission times, in the unit of the rates; each may be an expression, as 2*24*365. Default: the constant TIME, or 10.")
  private List<String> written = new ArrayList<>();

  boolean isGiven() {
    return !written.isEmpty();
  }

  List<Double> values() {
    return written.stream()
        .flatMap(list -> ConstantExpressions.NUMBERS.times("--time", list).stream())
        .toList();
  }

  public List<Diagnostic> doubts() {
    return written.stream()
        .flatMap(list -> ThousandsSeparator.in("--time ", list).stream())
        .toList();
  }
}
