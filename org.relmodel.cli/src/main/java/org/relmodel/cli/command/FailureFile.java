package org.relmodel.cli.command;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.relmodel.analysis.io.OutputFile;
import org.relmodel.analysis.io.UsageException;
import org.relmodel.analysis.model.Settings;
import org.relmodel.analysis.request.SimulationRequest;
import org.relmodel.analysis.result.Answers;
import org.relmodel.analysis.source.Names;
import org.relmodel.analysis.source.Outcome;
import org.relmodel.engine.simulation.SimulationPlan;
import org.relmodel.report.table.Csv;

/**
 * The failures of a simulation as CSV, written as they come. A run that ends in an error leaves no
 * file.
 */
final class FailureFile implements SimulationRequest.Listener {
  /** Aborts the writing when the outcome has no result, so that the file is discarded. */
  private static final class Abandoned extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  private final Appendable out;
  private boolean hasHeadings;

  private FailureFile(Appendable out) {
    this.out = out;
  }

  static Outcome<Answers> write(
      OutputFile file,
      SimulationRequest request,
      Function<SimulationRequest, Outcome<Answers>> simulate) {
    List<Outcome<Answers>> outcome = new ArrayList<>();
    try {
      file.write(
          out -> {
            FailureFile rows = new FailureFile(out);
            outcome.add(simulate.apply(request.withListener(rows)));
            rows.begin(outcome.get(0).result().orElseThrow(Abandoned::new).get(0).parameters());
          });
      return outcome.get(0);
    } catch (Abandoned noAnswer) {
      return outcome.get(0);
    }
  }

  private void begin(Settings point) {
    if (!hasHeadings) {
      hasHeadings = true;
      row(
          Stream.concat(
              point.values().keySet().stream().map(Names::key).map(Csv::heading),
              Stream.of("missionTime", "mission", "time", "line", "cause", "weight")));
    }
  }

  @Override
  public void failed(Settings point, double missionTime, SimulationPlan.Failure failure, int line) {
    begin(point);
    row(
        Stream.concat(
            point.values().values().stream(),
            Stream.of(
                missionTime,
                failure.mission(),
                failure.time(),
                line,
                Csv.asText(failure.cause().label()),
                failure.weight())));
  }

  private void row(Stream<?> cells) {
    try {
      out.append(cells.map(Object::toString).collect(joining(",", "", "\n")));
    } catch (IOException failure) {
      throw UsageException.forFile("write", "the failures", failure);
    }
  }
}
