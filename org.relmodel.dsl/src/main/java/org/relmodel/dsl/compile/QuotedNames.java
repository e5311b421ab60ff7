package org.relmodel.dsl.compile;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.relmodel.dsl.ast.Model;
import org.relmodel.dsl.ast.Statement;
import org.relmodel.dsl.ast.SureText;
import org.relmodel.dsl.scoping.Symbols;
import org.relmodel.dsl.syntax.Nodes;
import org.relmodel.engine.model.Span;

/** The names that quoted SURE text gives values to. The text is otherwise not read. */
final class QuotedNames {
  private static final Pattern COMMENT = Pattern.compile("\\(\\*.*?\\*\\)", Pattern.DOTALL);
  private static final Pattern DEFINITION =
      Pattern.compile("[\";]\\s*+(?:(\\w++)\\s*+=|INPUT\\s([^;\"]*))", Pattern.CASE_INSENSITIVE);

  private QuotedNames() {}

  /** By the key of each name, the first text that sets it. */
  static Map<String, Span> in(Model root) {
    Map<String, Span> names = new LinkedHashMap<>();
    for (Statement statement : root.getBody().getStatements()) {
      if (statement instanceof SureText quoted) {
        DEFINITION
            .matcher(COMMENT.matcher(quoted.getText()).replaceAll(" "))
            .results()
            .map(found -> found.group(1) != null ? found.group(1) : found.group(2))
            .flatMap(list -> Arrays.stream(list.split(",")))
            .forEach(name -> names.putIfAbsent(Symbols.key(name.strip()), Nodes.span(quoted)));
      }
    }
    return names;
  }
}
