package org.relmodel.api;

/**
 * A probability, with the range in which its true value lies. All three are within 0..1.
 *
 * @param value the best point estimate
 * @param lower the lower end
 * @param upper the upper end, which is the one to compare with a requirement
 */
public record Interval(double value, double lower, double upper) {}
