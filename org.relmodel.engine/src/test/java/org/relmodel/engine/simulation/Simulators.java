package org.relmodel.engine.simulation;

import java.util.List;
import java.util.function.Function;
import org.relmodel.engine.distribution.RandomStream;
import org.relmodel.engine.model.Cause;

/** Makes a simulator of plain missions. */
public final class Simulators {
  private Simulators() {}

  public static Simulator of(
      List<Cause> causes,
      List<String> records,
      Function<RandomStream, Simulator.Mission> missions) {
    return new Simulator() {
      @Override
      public Simulator.Mission newMission(RandomStream stream) {
        return missions.apply(stream);
      }

      @Override
      public List<Cause> causes() {
        return causes;
      }

      @Override
      public List<String> records() {
        return records;
      }
    };
  }
}
