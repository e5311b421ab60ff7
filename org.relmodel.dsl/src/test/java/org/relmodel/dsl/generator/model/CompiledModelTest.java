package org.relmodel.dsl.generator.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.apache.commons.lang3.reflect.FieldUtils;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.EcoreUtil2;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.relmodel.analysis.model.Settings;
import org.relmodel.dsl.Models;
import org.relmodel.dsl.ParsedModel;
import org.relmodel.dsl.ast.DetectionBlock;
import org.relmodel.dsl.ast.Expression;
import org.relmodel.dsl.ast.Reference;
import org.relmodel.engine.RunContext;

/** A compiled model does not change, whatever is asked of it. */
class CompiledModelTest {
  private static final String DETECTION =
      "DETECTION d DETECTOR a DETECT = IMPULSE(0.99); ENDDETECTOR; ENDDETECTION;";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "$ K = UNKNOWN + 1; IF N > 1/0 TRANTO N = N - 1 BY OPEN*N;",
        "\"Q = 2;\" L = 3; $ FOR I = 1, 2 TRANTO N = N - 1 BY I*Q*L*R^I; ENDFOR;",
        DETECTION + "$ TRANTO N = N - 1 AFTER EXPONENTIAL(COVERED(d, 1));",
        "$ IF N > 0 THEN " + DETECTION + " ENDIF; TRANTO N = N - 1 BY COVERED(d, 0);",
        "UNITTYPE t MEMORY m = 1; FAULT f OCCURS EXPONENTIAL(1); ENDUNITTYPE; UNIT u: t; DEATHIF u.f > u.m;"
      })
  void evaluatingItsPartsChangesNothing(String text) throws IllegalAccessException {
    ParsedModel parsed = Models.parse(text);
    for (CompiledModel model :
        List.of(
            ModelCompiler.declarations(parsed, Settings.NONE),
            ModelCompiler.compile(parsed, Settings.NONE, RunContext.standard()))) {
      List<String> before = stateOf(model);

      for (Expression part : EcoreUtil2.getAllContentsOfType(parsed.root(), Expression.class)) {
        model.scope().inRate(part);
        model.scope().inRules(part);
        if (part instanceof Reference name) {
          model.scope().distribution(name);
        }
      }
      parsed.symbols().all().forEach(model::valueOf);
      parsed
          .symbols()
          .blocks(DetectionBlock.class)
          .forEach(block -> model.covered(block, 2, Optional.empty()));

      assertThat(before).anyMatch(it -> it.startsWith("arrayValues"));
      assertThat(stateOf(model)).isEqualTo(before);
    }
  }

  @Test
  void itOutlivesTheRunThatCompiledIt() {
    ParsedModel parsed =
        Models.parse(
            "DETECTION d SPARE_CHECK = 0.5; DETECTOR a DETECT = FLAT(0.875, 3); ENDDETECTOR; ENDDETECTION; C = COVERED(d, 0);");
    AtomicBoolean isCancelled = new AtomicBoolean();
    CompiledModel model =
        ModelCompiler.compile(
            parsed, Settings.NONE, RunContext.standard().watchedBy(isCancelled::get));
    isCancelled.set(true);

    DetectionBlock block = parsed.symbols().blocks(DetectionBlock.class).get(0);
    assertThat(model.covered(block, 1, Optional.empty()).orElseThrow().doubleValue())
        .isCloseTo(0.875 * 0.5, within(1e-12));
  }

  /**
   * Every field, element and entry that can be reached from an object, other than through the
   * syntax tree or a memoising supplier.
   */
  private static List<String> stateOf(Object root) throws IllegalAccessException {
    List<String> lines = new ArrayList<>();
    describe("", root, Collections.newSetFromMap(new IdentityHashMap<>()), lines);
    return lines;
  }

  private static void describe(String name, Object value, Set<Object> seen, List<String> lines)
      throws IllegalAccessException {
    if (value instanceof Optional<?> optional) {
      describe(name, optional.orElse(null), seen, lines);
    } else if (value instanceof Map<?, ?> map) {
      describe(name, map.keySet(), seen, lines);
      describe(name, map.values(), seen, lines);
    } else if (value instanceof Collection<?> items) {
      lines.add(name + " has " + items.size());
      for (Object item : items) {
        describe(name, item, seen, lines);
      }
    } else if (value == null
        || value instanceof EObject
        || value instanceof Enum
        || !value.getClass().getName().startsWith("org.relmodel.")) {
      lines.add(name + " = " + (value instanceof Supplier ? "memoised" : value));
    } else if (seen.add(value)) {
      for (Field field : FieldUtils.getAllFields(value.getClass())) {
        if (!Modifier.isStatic(field.getModifiers())) {
          describe(field.getName(), FieldUtils.readField(field, value, true), seen, lines);
        }
      }
    }
  }
}
