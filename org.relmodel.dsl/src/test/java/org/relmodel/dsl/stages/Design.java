package org.relmodel.dsl.stages;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * A system of stages, drawn at random, that can be written as a model.
 *
 * @param fatal how many failed stages fail the system
 */
record Design(List<Unit> units, List<List<Place>> criticals, int fatal) {
  record Type(
      double detect,
      double error,
      double propagate,
      double coverage,
      double toBenign,
      double toActive,
      double removeActive,
      double removeBenign) {
    boolean isTransient() {
      return toBenign > 0 && toActive == 0;
    }
  }

  /** Its type is null if the module is removed at once. */
  record Category(Type type, double rate) {}

  record Unit(
      int modules, int need, List<Integer> inUse, int pairsAfter, List<Category> categories) {}

  /** Both are counted from 0. */
  record Place(int unit, int slot) {}

  /**
   * Faults arrive at rates near {@code arrival}, and are handled at rates near {@code handling}.
   */
  static Design random(Random random, int units, int mostModules, double arrival, double handling) {
    List<Unit> drawn = new ArrayList<>();
    List<Place> places = new ArrayList<>();
    for (int unit = 0; unit < units; unit++) {
      drawn.add(unit(random, 1 + random.nextInt(mostModules), arrival, handling));
      for (int slot = 0; slot < drawn.get(unit).modules; slot++) {
        places.add(new Place(unit, slot));
      }
    }
    List<List<Place>> criticals = new ArrayList<>();
    for (int left = random.nextInt(3); left > 0 && places.size() > 1; left--) {
      Collections.shuffle(places, random);
      criticals.add(List.copyOf(places.subList(0, Math.min(places.size(), 2 + random.nextInt(2)))));
    }
    return new Design(drawn, criticals, 1 + random.nextInt(units));
  }

  private static Unit unit(Random random, int modules, double arrival, double handling) {
    int need = 1 + random.nextInt(modules) * random.nextInt(3) / 2;
    List<Integer> inUse =
        IntStream.iterate(modules, count -> count >= need, count -> count - 1)
            .filter(count -> random.nextInt(3) == 0)
            .boxed()
            .toList();
    List<Category> categories =
        IntStream.range(0, modules > 3 ? 1 : 1 + random.nextInt(2))
            .mapToObj(
                unused ->
                    new Category(
                        random.nextInt(6) == 0 ? null : type(random, handling),
                        near(random, arrival)))
            .toList();
    return new Unit(
        modules,
        need,
        inUse,
        random.nextInt(3) == 0 ? random.nextInt(modules - need + 1) : 0,
        categories);
  }

  private static Type type(Random random, double handling) {
    int kind = random.nextInt(3);
    return new Type(
        near(random, handling),
        random.nextInt(3) == 0 ? 0 : near(random, handling),
        near(random, handling),
        random.nextBoolean() ? 1 : 1 - Math.scalb(1.0, -1 - random.nextInt(12)),
        kind == 0 ? 0 : near(random, handling),
        kind == 2 ? near(random, handling / 4) : 0,
        random.nextBoolean() ? 1 : 0.75,
        random.nextInt(3) / 2.0);
  }

  private static double near(Random random, double scale) {
    return scale * Math.scalb(1.0, random.nextInt(5) - 2);
  }

  String text() {
    StringBuilder text = new StringBuilder();
    for (int at = 0; at < units.size(); at++) {
      text.append(stage("s" + at, units.get(at)));
    }
    for (List<Place> critical : criticals) {
      text.append(
          critical.stream()
              .map(it -> "s%s[%s]".formatted(it.unit, it.slot + 1))
              .collect(joining(", ", "CRITICAL ", ";\n")));
    }
    String count =
        IntStream.range(0, units.size())
            .mapToObj(at -> "FAILED(s" + at + ")")
            .collect(joining(", "));
    return text + (fatal == 1 ? "" : "DEATHIF COUNT(%s) >= %s;\n".formatted(count, fatal));
  }

  private static String stage(String name, Unit unit) {
    StringBuilder types = new StringBuilder();
    StringBuilder stage =
        new StringBuilder(
            "STAGE %s MODULES = %s; NEED = %s; PAIRS_AFTER = %s;"
                .formatted(name, unit.modules, unit.need, unit.pairsAfter));
    if (!unit.inUse.isEmpty()) {
      stage.append(
          unit.inUse.stream().map(String::valueOf).collect(joining(", ", " IN_USE = (", ");")));
    }
    for (int at = 0; at < unit.categories.size(); at++) {
      Type it = unit.categories.get(at).type;
      String type = it == null ? "" : name + "_" + at;
      stage.append(" FAULT %s BY %s;".formatted(type, unit.categories.get(at).rate));
      if (it != null) {
        types.append(
            """
            FAULTTYPE %s DETECT = %s; ERROR = %s; PROPAGATE = %s; COVERAGE = %s; TO_BENIGN = %s;
              TO_ACTIVE = %s; REMOVE_ACTIVE = %s; REMOVE_BENIGN = %s; ENDFAULTTYPE;
            """
                .formatted(
                    type,
                    it.detect,
                    it.error,
                    it.propagate,
                    it.coverage,
                    it.toBenign,
                    it.toActive,
                    it.removeActive,
                    it.removeBenign));
      }
    }
    return types + stage.toString() + " ENDSTAGE;\n";
  }
}
