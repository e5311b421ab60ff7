package org.relmodel.dsl.generator.rules;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.relmodel.engine.model.Cause;
import org.relmodel.engine.model.Death;
import org.relmodel.engine.model.Pass;

/** Replaces the one cause of a DEATHIF in a loop by a cause for each pass. */
final class PassCauses {
  /**
   * The limit for a whole model. Each pass is a further absorbing state, and a further leaf of a
   * decision diagram.
   */
  private static final int MAX_PASSES = 1000;

  private record PassDeath(Death death, Pass pass) {}

  private final Map<Integer, List<PassDeath>> byCause = new HashMap<>();

  void add(Death death, Pass pass) {
    byCause
        .computeIfAbsent(death.cause(), unused -> new ArrayList<>())
        .add(new PassDeath(death, pass));
  }

  /** Renumbers the causes and the deaths in place. A DEATHIF with too many passes stays whole. */
  void split(List<Cause> causes, List<List<Death>> deaths) {
    List<Cause> unsplit = List.copyOf(causes);
    causes.clear();
    int[] newIndex = new int[unsplit.size()];
    IdentityHashMap<Death, Integer> indexOfPass = new IdentityHashMap<>();
    for (int at = 0; at < unsplit.size(); at++) {
      List<PassDeath> passes = byCause.getOrDefault(at, List.of());
      newIndex[at] = causes.size();
      if (passes.isEmpty() || indexOfPass.size() + passes.size() > MAX_PASSES) {
        causes.add(unsplit.get(at));
      } else {
        for (PassDeath entry : passes) {
          indexOfPass.put(entry.death, causes.size());
          causes.add(unsplit.get(at).in(entry.pass));
        }
      }
    }
    deaths.forEach(
        list ->
            list.replaceAll(
                it ->
                    new Death(it.condition(), indexOfPass.getOrDefault(it, newIndex[it.cause()]))));
  }
}
