package org.relmodel.cli;

import java.util.ArrayList;
import java.util.List;
import org.relmodel.dsl.io.Numbers;
import picocli.CommandLine.Option;

/** {@code --time}. */
final class TimeOption {
  @Option(
      names = "--time",
      paramLabel = "T[,T...]",
      description = "Mission times, in the unit of the rates. Default: the constant TIME, or 10.")
  private List<String> written = new ArrayList<>();

  boolean isGiven() {
    return !written.isEmpty();
  }

  List<Double> values() {
    return written.stream().flatMap(list -> Numbers.times("--time", list).stream()).toList();
  }
}
