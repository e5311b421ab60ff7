package org.relmodel.engine.care3.stages;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.relmodel.engine.model.Span;

/**
 * The critical pairs of a system, between groups of places. The places of a group have the same
 * partners and leave use together, so only the number of faults among them matters.
 */
public final class CriticalPairs {
  /** Two stages with pairs between them, the lesser index first, or one stage twice. */
  public record Coupling(int first, int second) {
    public static Coupling of(int one, int other) {
      return new Coupling(Math.min(one, other), Math.max(one, other));
    }
  }

  /** Interchangeable places of a stage. */
  static final class Group {
    final int stage;
    final Stage declared;
    final BitSet places = new BitSet();

    /** The groups that it forms pairs with, including itself if its own places form pairs. */
    final List<Group> partners = new ArrayList<>();

    private Group(int stage, Stage declared) {
      this.stage = stage;
      this.declared = declared;
    }

    int size(int removed) {
      return places.get(0, declared.modules() - removed + 1).cardinality();
    }

    /** Whether its pairs count. Once it has left use, it never returns. */
    boolean isLive(int removed) {
      return removed >= declared.pairsAfter() && isInUse(removed);
    }

    boolean isInUse(int removed) {
      return places.nextSetBit(0) <= declared.placesInUse(removed);
    }
  }

  private record GroupKey(BitSet partners, long band) {}

  private final List<Stage> stages;

  /** Where each stage begins in the numbering of all places. */
  private final int[] offsets;

  private final Map<Integer, BitSet> partners = new HashMap<>();
  private final Map<Coupling, Span> couplings = new LinkedHashMap<>();
  private final List<List<Group>> groups = new ArrayList<>();

  public CriticalPairs(StageSystem system) {
    stages = system.stages();
    offsets = new int[stages.size() + 1];
    for (int stage = 0; stage < stages.size(); stage++) {
      offsets[stage + 1] = offsets[stage] + stages.get(stage).modules();
    }
    system.criticals().forEach(this::declare);
    IntStream.range(0, stages.size()).mapToObj(this::findGroups).forEach(groups::add);
    List<Group> all = groups.stream().flatMap(List::stream).toList();
    for (Group group : all) {
      BitSet known = partnersOf(group.stage, group.places.nextSetBit(0));
      (known.isEmpty() ? Stream.<Group>empty() : all.stream())
          .filter(other -> known.get(number(other.stage, other.places.length() - 1)))
          .forEach(group.partners::add);
    }
  }

  /** The stages that are coupled, and the first statement that couples them. */
  public Map<Coupling, Span> couplings() {
    return Collections.unmodifiableMap(couplings);
  }

  /**
   * The live pairs between two stages, by how many modules each has had removed. Within one stage,
   * where the two numbers are the same, each pair counts in both its orders.
   */
  public long livePairs(int one, int removedOfOne, int other, int removedOfOther) {
    long count = 0;
    for (Group group : groups.get(one)) {
      for (Group partner : group.isLive(removedOfOne) ? group.partners : List.<Group>of()) {
        if (partner.stage == other && partner.isLive(removedOfOther)) {
          int others = partner.size(removedOfOther) - (partner.equals(group) ? 1 : 0);
          count += (long) group.size(removedOfOne) * others;
        }
      }
    }
    return count;
  }

  List<Group> groups(int stage) {
    return groups.get(stage);
  }

  private int number(int stage, int place) {
    return offsets[stage] + place - 1;
  }

  private BitSet partnersOf(int stage, int place) {
    return partners.getOrDefault(number(stage, place), new BitSet());
  }

  /** Leaves out the places that are never in use, or never hold a fault. */
  private void declare(CriticalSet critical) {
    BitSet members = new BitSet();
    Set<Integer> named = new TreeSet<>();
    for (CriticalSet.Places places : critical.members()) {
      Stage stage = stages.get(places.stage());
      int last = Math.min(places.last(), stage.placesInUse(0));
      if (stage.canPair(places.first())) {
        members.set(number(places.stage(), places.first()), number(places.stage(), last) + 1);
        named.add(places.stage());
      }
    }
    for (int member : members.stream().toArray()) {
      BitSet own = partners.computeIfAbsent(member, unused -> new BitSet());
      own.or(members);
      own.clear(member);
    }
    for (int one : named) {
      for (int other : named) {
        if (one != other || members.get(offsets[one], offsets[one + 1]).cardinality() > 1) {
          couplings.putIfAbsent(Coupling.of(one, other), critical.span());
        }
      }
    }
  }

  /**
   * Two places are in one group if they have the same partners, either both counting themselves or
   * both not.
   */
  private List<Group> findGroups(int index) {
    Stage stage = stages.get(index);
    Map<GroupKey, Group> byKey = new HashMap<>();
    List<Group> found = new ArrayList<>();
    for (int place : IntStream.rangeClosed(1, stage.modules()).toArray()) {
      BitSet others = partnersOf(index, place);
      BitSet withItself = (BitSet) others.clone();
      withItself.set(number(index, place));
      long band = others.isEmpty() ? -1 : stage.inUse().stream().filter(it -> it >= place).count();
      GroupKey open = new GroupKey(others, band);
      GroupKey closed = new GroupKey(withItself, band);
      Group group = byKey.getOrDefault(open, byKey.get(closed));
      if (group == null) {
        group = new Group(index, stage);
        found.add(group);
        byKey.put(open, group);
        byKey.put(closed, group);
      }
      group.places.set(place);
    }
    return found;
  }
}
