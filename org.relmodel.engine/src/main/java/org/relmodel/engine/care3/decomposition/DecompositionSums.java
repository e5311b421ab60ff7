package org.relmodel.engine.care3.decomposition;

import java.util.List;
import org.relmodel.engine.care3.stages.FaultType;
import org.relmodel.engine.solution.Solution;

/**
 * What the decomposition finds for one mission time.
 *
 * @param solution the CARE III report's total, in an interval that is estimated to hold the exact
 *     answer
 * @param dropped the pair failures that the report's formula leaves out, and the interval does not
 * @param slowTypes the types whose handling is not fast compared with the mission
 * @param latentFaults how many faults are expected to be latent at once
 * @param vectors empty unless they were asked for
 */
public record DecompositionSums(
    Solution solution,
    double pStarSum,
    double qSum,
    double dropped,
    List<FaultType> slowTypes,
    double latentFaults,
    List<FaultVector> vectors) {}
