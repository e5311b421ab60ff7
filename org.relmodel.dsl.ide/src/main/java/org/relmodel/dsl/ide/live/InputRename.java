package org.relmodel.dsl.ide.live;

import com.google.common.base.Strings;
import java.util.Optional;
import java.util.regex.Pattern;
import org.relmodel.analysis.model.Settings;

/**
 * An edit that does nothing but rename an INPUT, with some or all of its uses. It is found without
 * parsing, since it is looked for at every keystroke.
 *
 * @param to empty if the name was only deleted
 */
record InputRename(String from, String to) {
  private static final Pattern COMMENT = Pattern.compile("(?s)\\(\\*.*?\\*\\)|\\{.*?}");

  static Optional<InputRename> between(String before, String after, Settings chosen) {
    int start = Strings.commonPrefix(before, after).length();
    while (start > 0 && isInName(before.charAt(start - 1))) {
      start--;
    }
    InputRename rename = new InputRename(nameAt(before, start), nameAt(after, start));
    return Optional.of(rename)
        .filter(
            it ->
                chosen.find(it.from).isPresent()
                    && it.applied(before).equals(it.applied(after))
                    && declares(before, it.from)
                    && !declares(after, it.from));
  }

  private static boolean isInName(char character) {
    return Character.isLetterOrDigit(character) || character == '_';
  }

  private static String nameAt(String text, int start) {
    int end = start;
    while (end < text.length() && isInName(text.charAt(end))) {
      end++;
    }
    return text.substring(start, end);
  }

  private String applied(String text) {
    return text.replaceAll("(?i)\\b" + Pattern.quote(from) + "\\b", to);
  }

  private static boolean declares(String text, String name) {
    return Pattern.compile("(?i)\\bINPUT\\b[^;]*\\b" + Pattern.quote(name) + "\\b")
        .matcher(COMMENT.matcher(text).replaceAll(" "))
        .find();
  }

  /**
   * The choices with the value under its new name; empty while there is no such name, or another
   * INPUT has it.
   */
  Optional<Choices> carry(Choices choices, String before) {
    return to.isEmpty() || to.equalsIgnoreCase(Settings.TIME) || declares(before, to)
        ? Optional.empty()
        : choices.inputs().find(from).map(value -> choices.without(from).with(to, value));
  }
}
