package org.relmodel.engine.simulation;

import java.util.List;
import org.relmodel.engine.distribution.RandomStream;
import org.relmodel.engine.model.Cause;
import org.relmodel.engine.model.ModelException;

/** A model that is ready for missions of one length. */
public interface Simulator {
  /** Runs missions one after the other, on one thread. */
  interface Mission {
    /** Runs one mission. Throws {@link ModelException} at an error in the model. */
    void run(MissionStatistics statistics);
  }

  /**
   * The kind of importance sampling, which determines how far the sample variance can be trusted.
   */
  enum Steering {
    /** Plain Monte Carlo. */
    NONE,
    /** Importance sampling with a guide that covers every path to failure. */
    INFORMED,
    /** Importance sampling with a guide that may have missed some paths to failure. */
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

  /** The probability of failure that the guide predicts; 0 if there is none. */
  default double expected() {
    return 0;
  }

  /** An upper limit on the probability of failure that does not depend on importance sampling. */
  default double upperLimit() {
    return 1;
  }

  /** The unit of the weights, chosen so that their powers neither overflow nor underflow. */
  default double weightUnit() {
    return 1;
  }
}
