package org.relmodel.dsl.ui.content;

import java.util.List;
import java.util.regex.Pattern;
import org.relmodel.analysis.source.SourceText;

/**
 * Takes a .mod file only if it looks like a model, since Go, Modula, AMPL and others use that
 * ending too. The VS Code extension has the same rule.
 */
public final class SureDescriber extends ModelDescriber {
  private static final Pattern COMMENT = Pattern.compile("(?s)\\(\\*.*?(\\*\\)|$)|\\{.*?(}|$)");

  /** A transition, or a word of the rules. */
  private static final Pattern CERTAIN =
      Pattern.compile(
          "(?i)^\\s*\\d+\\s*,\\s*\\d+\\s*=|\\b(TRANTO|DEATHIF|ENDSTAGE|ENDUNITTYPE)\\b");

  private static final Pattern POSSIBLE =
      Pattern.compile(
          "(?i)\\s*([A-Z_]\\w*\\s*=(?!=)|(INPUT|READ0?|IF|RUN|ORPROB|CLEAR|EXIT|SHOW|INITIAL_P\\w*)\\b|$)");

  @Override
  int judge(SourceText head) {
    String text = COMMENT.matcher(head.plain()).replaceAll(" ");
    if (text.isBlank()) {
      return INDETERMINATE;
    }
    List<String> pieces = List.of(text.split(";", -1));
    List<String> statements = pieces.subList(0, pieces.size() - 1);
    boolean isModel =
        statements.stream().anyMatch(it -> CERTAIN.matcher(it).find())
            || (!statements.isEmpty()
                && statements.stream().allMatch(it -> POSSIBLE.matcher(it).lookingAt()));
    return isModel ? VALID : INVALID;
  }
}
