package org.relmodel.engine.care3.stages;

import java.util.List;
import org.relmodel.engine.model.Span;

/**
 * Identical modules, of which some must work. The survivors fill places 1, 2, and so on; when one
 * is removed, the last takes its place.
 *
 * @param inUse descending; the first that the survivors can fill is how many places are in use
 * @param pairsAfter how many must have been removed before its critical pairs count
 * @param isInSeries whether the system fails as soon as the stage does
 */
public record Stage(
    String name,
    Span span,
    int modules,
    int need,
    List<Integer> inUse,
    int pairsAfter,
    List<Fault> faults,
    boolean isInSeries) {
  public Stage {
    inUse = List.copyOf(inUse);
    faults = List.copyOf(faults);
  }

  /** How many modules can be lost before the stage fails. */
  public int margin() {
    return modules - need;
  }

  /** How many places are in use once the given number of modules have been removed. */
  public int placesInUse(int removed) {
    int survivors = modules - removed;
    return inUse.stream().filter(count -> count <= survivors).findFirst().orElse(survivors);
  }

  /**
   * Whether a place is ever in use, and can hold a fault for some time, as a critical pair needs.
   */
  public boolean canPair(int place) {
    return place <= placesInUse(0) && faults.stream().anyMatch(fault -> fault.type().isPresent());
  }

  Stage inSeries() {
    return new Stage(name, span, modules, need, inUse, pairsAfter, faults, true);
  }
}
