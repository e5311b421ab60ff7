package org.relmodel.engine.solution;

import java.util.List;
import org.relmodel.engine.numerics.Probability;

/** The probability of each state of a graph at one time, in the order of the states. */
public record Distribution(List<Probability> probabilities, Guarantee guarantee) {}
