package org.relmodel.engine.storage;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.relmodel.engine.expr.Interval;
import org.relmodel.engine.model.Slot;

class StorageTest {
  private final Random random = new Random(1);

  @Test
  void anIntListKeepsItsValuesAcrossPages() {
    int[] expected = random.ints(300_000).toArray();
    IntList list = new IntList();
    Arrays.stream(expected).forEach(list::add);
    for (int at = 0; at < expected.length; at += 4099) {
      expected[at] = at;
      list.set(at, at);
    }

    assertThat(IntStream.range(0, list.size()).map(list::get).toArray()).isEqualTo(expected);
  }

  @Test
  void anIndexNumbersKeysInTheOrderOfTheirFirstArrival() {
    KeyList keys = new KeyList(2);
    KeyIndex index = new KeyIndex(keys);
    Map<List<Long>, Integer> expected = new HashMap<>();
    long[] copy = new long[2];
    for (int trial = 0; trial < 100_000; trial++) {
      long[] padded = {random.nextLong(), random.nextLong(300) << 40, random.nextLong(300)};
      List<Long> key = List.of(padded[1], padded[2]);
      expected.putIfAbsent(key, expected.size());

      int number = index.intern(padded, 1);
      keys.copy(number, copy, 0);

      assertThat(number).isEqualTo(expected.get(key));
      assertThat(copy).isEqualTo(Arrays.copyOfRange(padded, 1, 3));
    }
    assertThat(keys.size()).isEqualTo(expected.size());
  }

  @Test
  void keysWithTheSameHashStayApart() {
    KeyIndex index = new KeyIndex(new KeyList(1));

    assertThat(LongStream.of(7, 8, 7, 9, 8).mapToInt(key -> index.intern(new long[] {key}, 0, 42)))
        .containsExactly(0, 1, 0, 2, 1);
  }

  @Test
  void aLayoutPacksAnyRangesAndChangesOneSlotAlone() {
    for (int trial = 0; trial < 300; trial++) {
      List<Slot> slots = Stream.generate(this::anySlot).limit(12).toList();
      StateLayout layout = new StateLayout(slots);
      long[] state = slots.stream().mapToLong(this::anyValue).toArray();
      long[] packed = layout.pack(state);
      int changed = random.nextInt(slots.size());
      state[changed] = anyValue(slots.get(changed));
      long[] unpacked = new long[state.length];

      layout.set(packed, 0, changed, state[changed]);
      layout.unpack(packed, 0, unpacked);

      assertThat(unpacked).isEqualTo(state);
      assertThat(packed).isEqualTo(layout.pack(state));
    }
  }

  @Test
  void aLayoutAdmitsJustTheRangeOfASlot() {
    StateLayout layout = new StateLayout(List.of(new Slot("N", new Interval(-2, 2))));

    assertThat(LongStream.rangeClosed(-9, 9).filter(value -> layout.admits(0, value)))
        .containsExactly(-2L, -1L, 0L, 1L, 2L);
  }

  @Test
  void stateKeysAreEqualByTheirValues() {
    assertThat(new StateKey(new long[] {1, 2}))
        .isEqualTo(new StateKey(new long[] {1, 2}))
        .hasSameHashCodeAs(new StateKey(new long[] {1, 2}))
        .isNotEqualTo(new StateKey(new long[] {2, 1}));
  }

  private Slot anySlot() {
    long reach = 1L << random.nextInt(63);
    return new Slot(
        "N",
        random.nextInt(20) == 0
            ? Slot.WIDEST
            : new Interval(-random.nextLong(reach), random.nextLong(reach)));
  }

  private long anyValue(Slot slot) {
    Interval range = slot.range();
    return switch (random.nextInt(3)) {
      case 0 -> range.low();
      case 1 -> range.high();
      default -> random.nextLong(range.low(), range.high() + 1);
    };
  }
}
