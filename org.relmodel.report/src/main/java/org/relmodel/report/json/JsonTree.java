package org.relmodel.report.json;

import com.google.common.base.CaseFormat;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.relmodel.engine.numerics.Quantity;

/**
 * Makes JSON of records, whose components are the fields, in their order.
 *
 * <ul>
 *   <li>An empty {@link Optional} is left out.
 *   <li>A number that is not finite is null, since JSON has no infinity.
 *   <li>An enum's constant is its name in lower camel case.
 *   <li>A {@link Quantity} {@code x} is the three fields {@code x}, {@code xLower} and {@code
 *       xUpper}.
 *   <li>A record or a map that is {@link Inline} has its fields in place of itself.
 * </ul>
 */
public final class JsonTree {
  /** Reflection is slow, and there may be millions of records of one class. */
  private static final ClassValue<List<Component>> COMPONENTS =
      new ClassValue<>() {
        @Override
        protected List<Component> computeValue(Class<?> type) {
          return Arrays.stream(type.getRecordComponents()).map(Component::of).toList();
        }
      };

  private record Component(Method accessor, boolean isInline) {
    static Component of(RecordComponent component) {
      Method accessor = component.getAccessor();
      accessor.setAccessible(true);
      return new Component(accessor, component.isAnnotationPresent(Inline.class));
    }

    Object in(Record fields) {
      try {
        return accessor.invoke(fields);
      } catch (ReflectiveOperationException impossible) {
        throw new LinkageError(accessor.getName(), impossible);
      }
    }
  }

  private JsonTree() {}

  public static JsonObject of(Record fields) {
    JsonObject object = new JsonObject();
    for (Component component : COMPONENTS.get(fields.getClass())) {
      add(object, component.accessor.getName(), component.in(fields), component.isInline);
    }
    return object;
  }

  /** The name of an enum's constant in JSON. */
  static String nameOf(Enum<?> constant) {
    return CaseFormat.UPPER_UNDERSCORE.to(CaseFormat.LOWER_CAMEL, constant.name());
  }

  private static void add(JsonObject object, String name, Object value, boolean isInline) {
    if (value instanceof Optional<?> optional) {
      optional.ifPresent(it -> add(object, name, it, isInline));
    } else if (value instanceof Quantity quantity) {
      object.add(name, element(quantity.value()));
      object.add(name + "Lower", element(quantity.lower()));
      object.add(name + "Upper", element(quantity.upper()));
    } else if (isInline) {
      object.asMap().putAll(element(value).getAsJsonObject().asMap());
    } else {
      object.add(name, element(value));
    }
  }

  private static JsonElement element(Object value) {
    if (value instanceof Record fields) {
      return of(fields);
    } else if (value instanceof Map<?, ?> fields) {
      JsonObject object = new JsonObject();
      fields.forEach((key, each) -> add(object, key.toString(), each, false));
      return object;
    } else if (value instanceof List<?> items) {
      JsonArray array = new JsonArray(items.size());
      items.forEach(item -> array.add(element(item)));
      return array;
    }
    return primitive(value);
  }

  private static JsonElement primitive(Object value) {
    if (value instanceof Number number) {
      return Double.isFinite(number.doubleValue()) ? new JsonPrimitive(number) : JsonNull.INSTANCE;
    } else if (value instanceof Boolean truth) {
      return new JsonPrimitive(truth);
    }
    return new JsonPrimitive(value instanceof Enum<?> constant ? nameOf(constant) : (String) value);
  }
}
