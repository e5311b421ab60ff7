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
 * on a line are broken by a space until the line is uncommented.
 */
public final class Comments {
  private static final Pattern WRAPPED = Pattern.compile("\\(\\* ?(.*?) ?\\*\\)|\\{ ?(.*?) ?}");

  private Comments() {}

  /**
   * Uncomments the lines of a selection if each is one comment, and otherwise comments them out.
   */
  public static List<Edit> toggle(Snapshot snapshot, Span selection) {
    SourceText source = snapshot.source();
    List<Span> lines = lines(snapshot, selection);
    Set<Span> comments =
        snapshot.lexemes().stream()
            .filter(Lexeme::isComment)
            .map(Lexeme::span)
            .collect(Collectors.toSet());
    boolean areComments =
        lines.stream()
            .allMatch(
                line -> comments.contains(line) && WRAPPED.matcher(source.text(line)).matches());
    UnaryOperator<String> change = areComments ? Comments::uncomment : Comments::commentOut;
    return lines.stream().map(line -> new Edit(line, change.apply(source.text(line)))).toList();
  }

  private static String commentOut(String line) {
    return "(* " + line.replaceAll("\\(( *)\\*", "( $1*").replaceAll("\\*( *)\\)", "* $1)") + " *)";
  }

  private static String uncomment(String line) {
    return WRAPPED
        .matcher(line)
        .replaceFirst("$1$2")
        .replaceAll("\\( ( *)\\*", "($1*")
        .replaceAll("\\* ( *)\\)", "*$1)");
  }

  /**
   * The selected lines that are not blank, without surrounding white space. The selection is
   * extended to cover any multi-line comment that it touches.
   */
  private static List<Span> lines(Snapshot snapshot, Span selection) {
    SourceText source = snapshot.source();
    int first = source.lineAt(selection.offset());
    int last = source.lineAt(Math.max(selection.offset(), selection.end() - 1));
    for (Lexeme lexeme : Lists.reverse(snapshot.lexemes())) {
      if (source.lineAt(lexeme.span().end() - 1) >= first) {
        first = Math.min(first, source.lineAt(lexeme.span().offset()));
      }
    }
    for (Lexeme lexeme : snapshot.lexemes()) {
      if (source.lineAt(lexeme.span().offset()) <= last) {
        last = Math.max(last, source.lineAt(lexeme.span().end() - 1));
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
