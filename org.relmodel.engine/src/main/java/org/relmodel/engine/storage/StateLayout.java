package org.relmodel.engine.storage;

import java.util.List;
import org.relmodel.engine.model.Slot;

/** Packs a state into 64-bit words. Each slot takes the bits that its range needs, in one word. */
public final class StateLayout {
  private final int[] word;
  private final int[] shift;
  private final long[] mask;
  private final long[] low;
  private final long[] high;
  private final int words;

  public StateLayout(List<Slot> slots) {
    word = new int[slots.size()];
    shift = new int[slots.size()];
    mask = new long[slots.size()];
    low = slots.stream().mapToLong(slot -> slot.range().low()).toArray();
    high = slots.stream().mapToLong(slot -> slot.range().high()).toArray();
    int current = 0;
    int used = 0;
    for (int slot = 0; slot < slots.size(); slot++) {
      int bits = Long.SIZE - Long.numberOfLeadingZeros(high[slot] - low[slot]);
      if (used + bits > Long.SIZE) {
        current++;
        used = 0;
      }
      word[slot] = current;
      shift[slot] = used;
      mask[slot] = bits == 0 ? 0 : -1L >>> (Long.SIZE - bits);
      used += bits;
    }
    words = current + 1;
  }

  public int slots() {
    return word.length;
  }

  public int words() {
    return words;
  }

  public boolean admits(int slot, long value) {
    return low[slot] <= value && value <= high[slot];
  }

  /** Changes one slot of the packed state that begins at {@code offset}. */
  public void set(long[] packed, int offset, int slot, long value) {
    int at = offset + word[slot];
    packed[at] = (packed[at] & ~(mask[slot] << shift[slot])) | ((value - low[slot]) << shift[slot]);
  }

  public long[] pack(long[] state) {
    long[] packed = new long[words];
    for (int slot = 0; slot < word.length; slot++) {
      set(packed, 0, slot, state[slot]);
    }
    return packed;
  }

  public void unpack(long[] packed, int offset, long[] state) {
    for (int slot = 0; slot < word.length; slot++) {
      state[slot] = low[slot] + ((packed[offset + word[slot]] >>> shift[slot]) & mask[slot]);
    }
  }
}
