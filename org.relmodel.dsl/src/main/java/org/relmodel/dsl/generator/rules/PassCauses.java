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
   * In a whole model. Each is a further absorbing state, and a further leaf of a decision diagram.
   */
  private static final int MAX_PASSES = 1000;

  private record Member(Death death, Pass pass) {}

  private final Map<Integer, List<Member>> byCause = new HashMap<>();

  void add(Death death, Pass pass) {
    byCause
        .computeIfAbsent(death.cause(), unused -> new ArrayList<>())
        .add(new Member(death, pass));
  }

  /** Renumbers the causes and the deaths in place. A DEATHIF with too many passes stays whole. */
  void split(List<Cause> causes, List<List<Death>> deaths) {
    List<Cause> wholes = List.copyOf(causes);
    causes.clear();
    int[] ofWhole = new int[wholes.size()];
    IdentityHashMap<Death, Integer> ofPass = new IdentityHashMap<>();
    for (int at = 0; at < wholes.size(); at++) {
      List<Member> members = byCause.getOrDefault(at, List.of());
      ofWhole[at] = causes.size();
      if (members.isEmpty() || ofPass.size() + members.size() > MAX_PASSES) {
        causes.add(wholes.get(at));
      } else {
        for (Member member : members) {
          ofPass.put(member.death, causes.size());
          causes.add(wholes.get(at).in(member.pass));
        }
      }
    }
    deaths.forEach(
        list ->
            list.replaceAll(
                it -> new Death(it.condition(), ofPass.getOrDefault(it, ofWhole[it.cause()]))));
  }
}
