package org.relmodel.engine.storage;

import java.util.Arrays;

/** A growing list of keys, each a fixed number of words, stored end to end in pages. */
public final class KeyList {
  private static final int PAGE_WORD_BITS = 13;

  private final int words;
  private final int pageBits;
  private final int pageMask;
  private long[][] pages = new long[1][];
  private int size;

  public KeyList(int words) {
    this.words = words;
    pageBits = Math.max(0, PAGE_WORD_BITS - (Integer.SIZE - Integer.numberOfLeadingZeros(words)));
    pageMask = (1 << pageBits) - 1;
  }

  int words() {
    return words;
  }

  public int size() {
    return size;
  }

  void add(long[] source, int offset) {
    int page = size >>> pageBits;
    if ((size & pageMask) == 0) {
      if (page == pages.length) {
        pages = Arrays.copyOf(pages, 2 * page);
      }
      pages[page] = new long[words << pageBits];
    }
    System.arraycopy(source, offset, pages[page], (size++ & pageMask) * words, words);
  }

  public void addFrom(KeyList other, int index) {
    add(other.pages[index >>> pageBits], (index & pageMask) * words);
  }

  public void copy(int index, long[] target, int offset) {
    System.arraycopy(pages[index >>> pageBits], (index & pageMask) * words, target, offset, words);
  }

  boolean matches(int index, long[] key, int offset) {
    long[] page = pages[index >>> pageBits];
    int start = (index & pageMask) * words;
    for (int word = 0; word < words; word++) {
      if (page[start + word] != key[offset + word]) {
        return false;
      }
    }
    return true;
  }
}
