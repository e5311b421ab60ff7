package org.relmodel.engine.reduction.symmetry;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.relmodel.engine.model.Slot;

/**
 * Arrays of one length whose elements seem to belong together, as the processors and the faults of
 * each triad do. This is only a guess, which {@link SymmetryProof} tests.
 */
record ArrayFamily(List<Array> arrays) {
  /** An array as consecutive slots: the subscript and slot of its first element, and its length. */
  record Array(String name, long subscript, int first, int length) {
    int end() {
      return first + length;
    }
  }

  private static final Pattern ELEMENT = Pattern.compile("(.+)\\[(-?\\d{1,18})]");

  /** The arrays among some slots that have two or more elements. */
  static List<Array> arraysOf(List<Slot> slots) {
    List<Array> arrays = new ArrayList<>();
    for (int slot = 0; slot < slots.size(); slot++) {
      Matcher element = ELEMENT.matcher(slots.get(slot).name());
      if (!element.matches()) {
        continue;
      }
      Array array = new Array(element.group(1), Long.parseLong(element.group(2)), slot, 1);
      Array last = arrays.isEmpty() ? array : arrays.get(arrays.size() - 1);
      if (last.end() == slot
          && last.name.equals(array.name)
          && last.subscript + last.length == array.subscript) {
        arrays.set(
            arrays.size() - 1, new Array(last.name, last.subscript, last.first, last.length + 1));
      } else {
        arrays.add(array);
      }
    }
    return arrays.stream().filter(it -> it.length > 1).toList();
  }

  /**
   * Groups arrays into families. Two arrays are joined if the elements that the terms distinguish
   * in them are correlated. Over arrays that can each be permuted alone, the covariance adds up to
   * exactly 0.
   */
  static List<ArrayFamily> among(List<Array> arrays, Terms terms) {
    Map<List<Array>, Long> covariances = new LinkedHashMap<>();
    Map<Terms.Term, BitSet> distinguished = new HashMap<>();
    for (Terms.Term term : terms.all()) {
      BitSet own = term.operands.isEmpty() ? (BitSet) term.slots.clone() : new BitSet();
      term.operands.forEach(it -> own.or(requireNonNull(distinguished.get(it))));
      arrays.stream()
          .filter(it -> own.nextClearBit(it.first) >= it.end())
          .forEach(it -> own.clear(it.first, it.end()));
      distinguished.put(term, own);
      addCovariances(
          arrays.stream().filter(it -> !own.get(it.first, it.end()).isEmpty()).toList(),
          own,
          covariances);
    }
    Map<Array, Array> representatives = new LinkedHashMap<>();
    arrays.forEach(it -> representatives.put(it, it));
    covariances.forEach(
        (pair, covariance) -> {
          Array kept = requireNonNull(representatives.get(pair.get(0)));
          Array joined = representatives.get(pair.get(1));
          representatives.replaceAll(
              (array, representative) ->
                  covariance != 0 && representative.equals(joined) ? kept : representative);
        });
    return arrays.stream()
        .collect(
            Collectors.groupingBy(representatives::get, LinkedHashMap::new, Collectors.toList()))
        .values()
        .stream()
        .map(ArrayFamily::new)
        .toList();
  }

  private static void addCovariances(List<Array> named, BitSet slots, Map<List<Array>, Long> sums) {
    for (Array one : named) {
      for (Array other : named) {
        if (one.first < other.first && one.length == other.length) {
          BitSet both = slots.get(one.first, one.end());
          BitSet others = slots.get(other.first, other.end());
          long product = (long) both.cardinality() * others.cardinality();
          both.and(others);
          sums.merge(
              List.of(one, other), (long) one.length * both.cardinality() - product, Long::sum);
        }
      }
    }
  }

  int size() {
    return arrays.get(0).length;
  }

  /** A member's slot in each array. */
  List<Integer> member(int index) {
    return arrays.stream().map(it -> it.first + index).toList();
  }

  List<String> names() {
    return arrays.stream().map(Array::name).toList();
  }

  Symmetry.Group group(List<Integer> members) {
    return new Symmetry.Group(
        names(),
        members.stream().map(it -> arrays.get(0).subscript + it).toList(),
        members.stream().map(this::member).toList());
  }
}
