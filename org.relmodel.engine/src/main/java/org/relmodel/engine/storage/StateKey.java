package org.relmodel.engine.storage;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The values of some slots, as a key. */
@SuppressWarnings("ArrayRecordComponent") // Compared by its contents, and never written.
public record StateKey(long[] values) {
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof StateKey that && Arrays.equals(values, that.values);
  }

  /**
   * Avoids {@link Arrays#hashCode}, whose powers of 31 give many states of small counts the same
   * code.
   */
  @Override
  public int hashCode() {
    return KeyIndex.hash(values, 0, values.length);
  }
}
