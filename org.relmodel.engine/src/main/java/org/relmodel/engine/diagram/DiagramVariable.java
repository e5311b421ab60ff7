package org.relmodel.engine.diagram;

import java.util.BitSet;
import java.util.List;

/**
 * A group of slots whose states fall into a few classes that no death condition tells apart.
 *
 * @param samples a state of each class
 */
public record DiagramVariable(BitSet slots, List<long[]> samples) {}
