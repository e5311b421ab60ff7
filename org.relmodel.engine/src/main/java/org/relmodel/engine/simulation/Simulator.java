package org.relmodel.engine.simulation;

import java.util.List;
import org.relmodel.engine.distribution.RandomStream;
import org.relmodel.engine.model.Cause;
import org.relmodel.engine.model.ModelException;

/** A model that is ready for missions of one length. */
public interface Simulator {
  /** Flies missions one after the other, on one thread. */
  interface Mission {
    /** Throws {@link ModelException} at a fault of the model. */
    void fly(MissionStatistics log);
  }

  /** How the missions are weighted, and so how far their spread can be trusted. */
  enum Steering {
    /** Not at all. */
    NONE,
    /** By a guide that knows every way to fail. */
    INFORMED,
    /** By one that may have missed some. */
    ROUGH
  }

  Mission newMission(RandomStream stream);

  List<Cause> causes();

  /** The names under which missions record numbers. */
  default List<String> records() {
    return List.of();
  }

  default Steering steering() {
    return Steering.NONE;
  }

  /** The probability of failure that the steering was built on; 0 if there is none. */
  default double expected() {
    return 0;
  }

  /** An upper limit that owes nothing to the steering. */
  default double ceiling() {
    return 1;
  }

  /** What weights are given as multiples of, so that their powers stay in range. */
  default double unit() {
    return 1;
  }
}
