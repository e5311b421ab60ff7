package org.relmodel.analysis.source;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.text.similarity.DamerauLevenshteinDistance;
import org.relmodel.engine.RunContext;

/** The small pieces of English that messages share. */
public final class Prose {
  private static final Pattern UNPRINTABLE =
      Pattern.compile("[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}&&[^\t]]");

  private Prose() {}

  /** {@code 1 state}, {@code 1,200 states}. */
  public static String count(long count, String noun) {
    return String.format(Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : "s");
  }

  /** {@code A}, {@code A and B}, {@code A, B and C}. */
  public static String listed(List<String> names) {
    int last = names.size() - 1;
    return last == 0
        ? names.get(0)
        : String.join(", ", names.subList(0, last)) + " and " + names.get(last);
  }

  /** Replaces the control characters in a user's text, which a terminal could take as commands. */
  public static String printable(String text) {
    return UNPRINTABLE.matcher(text).replaceAll("?");
  }

  /**
   * The candidate that a word is most likely a misspelling of: one edit away, or two for a long
   * word.
   */
  public static Optional<String> nearest(String word, Collection<String> candidates) {
    DamerauLevenshteinDistance distance =
        new DamerauLevenshteinDistance(Math.min(2, word.length() / 3));
    String wanted = word.toUpperCase(Locale.ROOT);
    String best = null;
    int fewest = Integer.MAX_VALUE;
    for (String candidate : candidates) {
      int edits = distance.apply(wanted, candidate.toUpperCase(Locale.ROOT));
      if (edits >= 0 && edits < fewest) {
        best = candidate;
        fewest = edits;
      }
    }
    return Optional.ofNullable(best);
  }

  /** Describes the progress of a long computation. */
  public static String progress(RunContext.Phase phase, long done, long total) {
    return switch (phase) {
      case EXPLORING -> "exploring: " + count(done, "state");
      case SOLVING -> "solving: " + (total > 0 ? 100 * done / total + "%" : count(done, "step"));
      case SIMULATING ->
          "simulating: "
              + count(done, "mission")
              + (total > done ? ", about " + 100 * done / total + "%" : "");
      case SWEEPING -> "solved " + done + " of " + count(total, "point");
    };
  }

  /** A message, made to stand alone in a dialog. */
  public static String sentence(String message) {
    return StringUtils.capitalize(message) + ".";
  }
}
