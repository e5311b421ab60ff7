package org.relmodel.engine.simulation;

import java.util.List;

/**
 * The numbers that were recorded under one name, over all missions.
 *
 * @param deviation their standard deviation; NaN for fewer than two
 * @param histogram bins of one width, from the least number to the greatest
 */
public record RecordSummary(
    String name,
    long count,
    double mean,
    double deviation,
    double least,
    double greatest,
    List<Bin> histogram) {
  /** The count of the numbers from {@code from} inclusive to {@code to} exclusive. */
  public record Bin(double from, double to, long count) {}
}
