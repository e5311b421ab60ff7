package org.relmodel.engine.storage;

import java.util.Arrays;

/** A growing list of ints. It grows by pages, so it never needs its memory twice for a copy. */
public final class IntList {
  private static final int PAGE_BITS = 13;
  private static final int PAGE_MASK = (1 << PAGE_BITS) - 1;

  private int[][] pages = new int[1][];
  private int size;

  public int size() {
    return size;
  }

  public int get(int index) {
    return pages[index >>> PAGE_BITS][index & PAGE_MASK];
  }

  public void set(int index, int value) {
    pages[index >>> PAGE_BITS][index & PAGE_MASK] = value;
  }

  public void add(int value) {
    if ((size & PAGE_MASK) == 0) {
      int page = size >>> PAGE_BITS;
      if (page == pages.length) {
        pages = Arrays.copyOf(pages, 2 * page);
      }
      pages[page] = new int[PAGE_MASK + 1];
    }
    set(size++, value);
  }
}
