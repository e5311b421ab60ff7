package org.relmodel.dsl.ide.edit;

import com.google.common.collect.Lists;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.relmodel.analysis.source.SourceText;
import org.relmodel.dsl.ide.Snapshot;
import org.relmodel.dsl.syntax.Lexeme;
import org.relmodel.engine.model.Span;

/**
 * Turns lines into comments and back. Comments do not nest, so the brackets of one that is already
 * on a line are broken by a space for the while.
 */
public final class Comments {
  private static final Pattern WRAPPED = Pattern.compile("\\(\\* ?(.*?) ?\\*\\)");

  private Comments() {}

  /** Uncovers the lines of a selection if each is one comment, and otherwise covers them. */
  public static List<Edit> toggle(Snapshot snapshot, Span selection) {
    SourceText source = snapshot.source();
    List<Span> lines = lines(snapshot, selection);
    Set<Span> comments =
        snapshot.lexemes().stream()
            .filter(Lexeme::isComment)
            .map(Lexeme::span)
            .collect(Collectors.toSet());
    boolean areCovered =
        lines.stream()
            .allMatch(
                line -> comments.contains(line) && WRAPPED.matcher(source.text(line)).matches());
    UnaryOperator<String> change = areCovered ? Comments::uncover : Comments::cover;
    return lines.stream().map(line -> new Edit(line, change.apply(source.text(line)))).toList();
  }

  private static String cover(String line) {
    return "(* " + line.replaceAll("\\(( *)\\*", "( $1*").replaceAll("\\*( *)\\)", "* $1)") + " *)";
  }

  private static String uncover(String line) {
    return WRAPPED
        .matcher(line)
        .replaceFirst("$1")
        .replaceAll("\\( ( *)\\*", "($1*")
        .replaceAll("\\* ( *)\\)", "*$1)");
  }

  /** The lines that are not blank, stripped; with more if that keeps a long comment whole. */
  private static List<Span> lines(Snapshot snapshot, Span selection) {
    SourceText source = snapshot.source();
    int first = source.lineAt(selection.offset());
    int last = source.lineAt(Math.max(selection.offset(), selection.end() - 1));
    for (Lexeme word : Lists.reverse(snapshot.lexemes())) {
      if (source.lineAt(word.span().end() - 1) >= first) {
        first = Math.min(first, source.lineAt(word.span().offset()));
      }
    }
    for (Lexeme word : snapshot.lexemes()) {
      if (source.lineAt(word.span().offset()) <= last) {
        last = Math.max(last, source.lineAt(word.span().end() - 1));
      }
    }
    return IntStream.rangeClosed(first, last)
        .mapToObj(number -> stripped(source, source.line(number)))
        .filter(line -> line.length() > 0)
        .toList();
  }

  private static Span stripped(SourceText source, Span line) {
    String text = source.text(line);
    return new Span(line.end() - text.stripLeading().length(), text.strip().length());
  }
}
