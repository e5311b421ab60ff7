package org.relmodel.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A program that was compiled against a release links against this build. */
class ReleasedMembersTest {
  private static final List<Class<?>> SUPPORTED =
      List.of(
          Cause.class,
          Interval.class,
          Message.class,
          Model.class,
          ModelException.class,
          Result.class);

  @Test
  void everyReleasedMemberKeepsItsSignature() throws IOException {
    List<String> members = SUPPORTED.stream().flatMap(ReleasedMembersTest::members).toList();

    try (Stream<Path> releases = Files.list(Path.of("src/test/resources/releases"))) {
      for (Path release : releases.toList()) {
        assertThat(Files.readAllLines(release.resolve("members.txt")))
            .isNotEmpty()
            .isSubsetOf(members);
      }
    }
  }

  private static Stream<String> members(Class<?> type) {
    return Stream.of(
            Arrays.stream(type.getMethods()).map(Method::toGenericString),
            Arrays.stream(type.getConstructors()).map(Constructor::toGenericString),
            Arrays.stream(type.getFields()).map(Field::toGenericString),
            Arrays.stream(type.getDeclaredClasses()).flatMap(ReleasedMembersTest::members))
        .flatMap(it -> it)
        .filter(unused -> Modifier.isPublic(type.getModifiers()));
  }
}
