package org.relmodel.cli.option;

import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.relmodel.analysis.io.Numbers;
import org.relmodel.analysis.request.SimulationRequest;
import org.relmodel.analysis.request.SolveRequest;
import picocli.CommandLine.Option;

/** {@code --missions} and {@code --seed}. */
public final class MissionOptions {
  private final long freshSeed = SimulationRequest.freshSeed();

  @Option(
      names = "--missions",
      paramLabel = "N",
      description = "Fly this many. With --tolerance too, at most this many.")
  private @Nullable String missions;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Repeat the run that printed this seed. Default: a new one.")
  private @Nullable String seed;

  public SimulationRequest request(SolveRequest asked, boolean hasTolerance, OptionalLong traced) {
    return new SimulationRequest(
        asked,
        missions == null
            ? OptionalLong.empty()
            : OptionalLong.of(Numbers.whole("--missions", missions, 1)),
        missions == null || hasTolerance,
        seed == null ? freshSeed : Numbers.whole("--seed", seed, 0),
        traced,
        Optional.empty());
  }

  /** The option that repeats the run, unless it was given. */
  public List<String> chosenSeed() {
    return seed == null ? List.of("--seed", Long.toString(freshSeed)) : List.of();
  }
}
