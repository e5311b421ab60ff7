package org.relmodel.engine.reduction.symmetry;

/** Puts the interchangeable members of a state in order. Threads may share it. */
public final class StateSorter {
  /** The slots, indexed by group, member and array. */
  private final int[][][] groups;

  public StateSorter(Symmetry symmetry) {
    groups =
        symmetry.groups().stream()
            .map(
                group ->
                    group.members().stream()
                        .map(it -> it.stream().mapToInt(Integer::intValue).toArray())
                        .toArray(int[][]::new))
            .toArray(int[][][]::new);
  }

  /** Sorts in place by insertion, since one transition leaves few members out of order. */
  public void sort(long[] state) {
    for (int[][] members : groups) {
      for (int next = 1; next < members.length; next++) {
        for (int at = next; at > 0 && precedes(members[at], members[at - 1], state); at--) {
          exchange(members[at], members[at - 1], state);
        }
      }
    }
  }

  private static boolean precedes(int[] one, int[] other, long[] state) {
    for (int at = 0; at < one.length; at++) {
      if (state[one[at]] != state[other[at]]) {
        return state[one[at]] > state[other[at]];
      }
    }
    return false;
  }

  private static void exchange(int[] one, int[] other, long[] state) {
    for (int at = 0; at < one.length; at++) {
      long value = state[one[at]];
      state[one[at]] = state[other[at]];
      state[other[at]] = value;
    }
  }
}
