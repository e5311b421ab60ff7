package org.relmodel.engine.storage;

/**
 * Numbers distinct keys in the order of their arrival, by open addressing. An entry holds a key's
 * hash beside its number, so a miss and a resize never touch the keys themselves.
 */
public final class KeyIndex {
  /** The most keys: three quarters of the largest table that an array can hold. */
  public static final int CAPACITY = 3 << 28;

  private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

  private final KeyList keys;
  private long[] entries = new long[64];

  @SuppressWarnings("UnusedVariable") // Keeps the compiler from removing the loads.
  private long prefetched;

  public KeyIndex(KeyList keys) {
    this.keys = keys;
  }

  /** The number of the key at {@code offset}. A new key is appended to the list. */
  public int intern(long[] key, int offset) {
    return intern(key, offset, hash(key, offset, keys.words()));
  }

  /** The same, for a key whose {@link #hash} is known. */
  public int intern(long[] key, int offset, int hash) {
    int mask = entries.length - 1;
    int at = hash & mask;
    for (long entry = entries[at]; entry != 0; at = (at + 1) & mask, entry = entries[at]) {
      int number = (int) entry - 1;
      if (hashIn(entry) == hash && keys.matches(number, key, offset)) {
        return number;
      }
    }
    keys.add(key, offset);
    entries[at] = ((long) hash << Integer.SIZE) | keys.size();
    if (keys.size() > entries.length / 4 * 3 && keys.size() < CAPACITY) {
      grow();
    }
    return keys.size() - 1;
  }

  /** Brings the entries for some hashes into the cache, so that the loads from memory overlap. */
  public void prefetch(int[] hashes, int count) {
    int mask = entries.length - 1;
    long sum = 0;
    for (int at = 0; at < count; at++) {
      sum += entries[hashes[at] & mask];
    }
    prefetched = sum;
  }

  public static int hash(long[] key, int offset, int words) {
    long hash = 0;
    for (int word = 0; word < words; word++) {
      hash = (hash ^ key[offset + word]) * GOLDEN_RATIO;
      hash ^= hash >>> Integer.SIZE;
    }
    return hashIn(hash * GOLDEN_RATIO);
  }

  private static int hashIn(long entry) {
    return (int) (entry >>> Integer.SIZE);
  }

  private void grow() {
    long[] larger = new long[2 * entries.length];
    int mask = larger.length - 1;
    for (long entry : entries) {
      if (entry != 0) {
        int at = hashIn(entry) & mask;
        while (larger[at] != 0) {
          at = (at + 1) & mask;
        }
        larger[at] = entry;
      }
    }
    entries = larger;
  }
}
