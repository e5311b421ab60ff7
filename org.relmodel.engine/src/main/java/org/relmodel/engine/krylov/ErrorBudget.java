package org.relmodel.engine.krylov;

/**
 * How the error that is allowed at the end of a mission is shared among the windows of time.
 *
 * @param goal the error allowed at the end
 * @param rate the rate at which the norm of an error may grow
 */
record ErrorBudget(double goal, double missionTime, double rate) {
  /** The share of each window, however short. */
  private static final double LEAST_SHARE = 0.05;

  /** The share that the windows divide by their lengths. */
  private static final double SHARE_BY_LENGTH = 0.5;

  /** The factor by which the norm of an error may grow in some time. */
  double growth(double duration) {
    return Math.exp(rate * duration);
  }

  /** The error that a window may make, as it stands at a given time. */
  double allowed(double begin, double end, double time) {
    double share = LEAST_SHARE + SHARE_BY_LENGTH * (end - begin) / missionTime;
    return goal * share / growth(missionTime - time);
  }
}
