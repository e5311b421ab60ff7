package org.relmodel.formats.sure;

import com.google.common.collect.ImmutableMultiset;
import com.google.common.collect.Maps;
import com.google.common.collect.Multiset;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.relmodel.analysis.source.Names;
import org.relmodel.analysis.source.SourceText;
import org.relmodel.engine.model.Span;

/** Counts the occurrences of names in a text. */
public final class Mentions {
  /** A comment is matched whole, so that the names in it are not counted. */
  private static final Pattern NAME = Pattern.compile("(?s)\\(\\*.*?\\*\\)|\\b[A-Za-z_]\\w*");

  private Mentions() {}

  /** Of the given names of SURE text, in capitals, those that occur only in their definition. */
  public static Map<String, Span> onlyDefined(Map<String, Span> names, List<SourceText> sources) {
    Multiset<String> mentions =
        sources.stream()
            .filter(unused -> !names.isEmpty())
            .flatMap(it -> NAME.matcher(it.plain()).results())
            .map(it -> Names.key(it.group()))
            .filter(names::containsKey)
            .collect(ImmutableMultiset.toImmutableMultiset());
    return Maps.filterKeys(names, it -> mentions.count(it) == 1);
  }
}
