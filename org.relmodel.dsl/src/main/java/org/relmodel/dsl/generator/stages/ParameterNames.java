package org.relmodel.dsl.generator.stages;

import com.google.common.collect.ImmutableMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.apache.commons.lang3.StringUtils;
import org.relmodel.analysis.source.Names;
import org.relmodel.dsl.ast.Expression;
import org.relmodel.dsl.ast.NamedBlock;
import org.relmodel.dsl.generator.expression.Environment;
import org.relmodel.engine.expr.Rational;
import org.relmodel.engine.model.Parameter;

/** Names the numbers of the blocks, so that an export can show them as constants. */
final class ParameterNames {
  /** SURE's limit on a name, less room for a suffix that makes it unique. */
  private static final int MAX_LENGTH = 25;

  private final Environment environment;
  private final Map<String, Expression> written = new LinkedHashMap<>();
  private final Set<String> taken = new HashSet<>();

  ParameterNames(Environment environment) {
    this.environment = environment;
  }

  Parameter add(NamedBlock block, String role, Expression source, Rational value) {
    String stem =
        StringUtils.left(block.getHead().getName(), MAX_LENGTH - 1 - role.length()) + "_" + role;
    String name = stem;
    for (int count = 2; isUsedInModel(name) || !taken.add(Names.key(name)); count++) {
      name = stem + "_" + count;
    }
    written.put(name, source);
    return new Parameter(name, value);
  }

  private boolean isUsedInModel(String name) {
    return !environment.parsed().symbols().named(name).isEmpty()
        || environment.quoted().names(name);
  }

  Map<String, Expression> written() {
    return ImmutableMap.copyOf(written);
  }
}
