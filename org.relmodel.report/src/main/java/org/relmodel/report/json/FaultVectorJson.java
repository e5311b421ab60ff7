package org.relmodel.report.json;

import java.util.List;
import java.util.Map;
import org.relmodel.engine.care3.decomposition.FaultVector;

/** One element of {@code faultVectors}. */
public record FaultVectorJson(
    Map<String, Integer> lost, boolean operational, double pStar, double q) {
  public static FaultVectorJson of(FaultVector vector, List<String> stages) {
    return new FaultVectorJson(
        Json.zipped(stages, vector.lost()), vector.isOperational(), vector.pStar(), vector.q());
  }
}
