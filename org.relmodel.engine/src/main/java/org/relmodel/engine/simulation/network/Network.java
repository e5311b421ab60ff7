package org.relmodel.engine.simulation.network;

import java.util.List;
import org.relmodel.engine.distribution.RandomStream;
import org.relmodel.engine.model.Cause;
import org.relmodel.engine.model.Condition;
import org.relmodel.engine.model.Death;
import org.relmodel.engine.model.Span;
import org.relmodel.engine.simulation.Simulator;

/**
 * A system as units over numbered cells. An expression reads a cell as the slot of that number.
 *
 * @param cells the time, and then each element of a link or a memory, each fault's count and each
 *     loop's counter
 * @param presets in the order of their times
 * @param deaths tested in order once an instant has settled
 * @param records the names that RECORD collects numbers under
 * @param span where a message about the whole network is shown
 */
public record Network(
    List<Cell> cells,
    List<Unit> units,
    List<Preset> presets,
    List<Death> deaths,
    List<Condition> assertions,
    List<Cause> causes,
    List<String> records,
    Span span) {
  /** The cell that holds the time. */
  public static final int NOW = 0;

  /** What a cell holds. */
  public enum Use {
    LINK,
    MEMORY,
    FAULT,
    OTHER
  }

  /** One number, with the value that it has before a mission begins. */
  public record Cell(String name, Use use, double initial, Span span) {}

  public Simulator simulator(double horizon) {
    return new Simulator() {
      @Override
      public Mission newMission(RandomStream stream) {
        return new NetworkMission(Network.this, horizon, stream);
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
