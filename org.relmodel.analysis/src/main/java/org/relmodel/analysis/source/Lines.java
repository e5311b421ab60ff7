package org.relmodel.analysis.source;

import java.util.ArrayList;
import java.util.List;

/** Gathers the lines of a layout, and lines up the comments at the ends of neighbouring ones. */
public final class Lines {
  public static final int INDENT = 3;

  /** Lining things up further out would make a file grow with the square of its size. */
  public static final int MAX_INDENT = 120;

  private static final int COMMENT_GAP = 3;

  /** A line: its code, and the comments that have come after that so far. */
  private static final class Line {
    final StringBuilder code = new StringBuilder();
    final List<String> comments = new ArrayList<>();
    private int width;

    boolean hasCode() {
      return !code.toString().isBlank();
    }

    boolean hasCodeAndComment() {
      return !comments.isEmpty() && hasCode();
    }

    int width() {
      return width;
    }

    void append(String text) {
      int start = Math.max(text.lastIndexOf('\n'), text.lastIndexOf('\r')) + 1;
      width = (start == 0 ? width : 0) + text.codePointCount(start, text.length());
      code.append(text);
    }
  }

  private final List<Line> lines = new ArrayList<>();
  private Line line = new Line();
  private boolean isAtLineStart = true;

  public void begin(int indent, boolean afterBlankLine) {
    if (afterBlankLine) {
      lines.add(new Line());
    }
    line = new Line();
    line.append(" ".repeat(indent));
    lines.add(line);
    isAtLineStart = true;
  }

  public void add(String word, boolean isSpaced) {
    boolean afterComment = !line.comments.isEmpty();
    for (String comment : line.comments) {
      line.append((isAtLineStart ? "" : " ") + comment);
      isAtLineStart = false;
    }
    line.comments.clear();
    line.append((!isAtLineStart && (isSpaced || afterComment) ? " " : "") + word);
    isAtLineStart = false;
  }

  public void addComment(String comment) {
    line.comments.add(comment);
  }

  public int column() {
    return line.width();
  }

  public String join(String lineBreak) {
    StringBuilder text = new StringBuilder();
    int column = 0;
    for (int index = 0; index < lines.size(); index++) {
      Line next = lines.get(index);
      if (next.hasCodeAndComment() && (index == 0 || !lines.get(index - 1).hasCodeAndComment())) {
        column =
            lines.subList(index, lines.size()).stream()
                .takeWhile(Line::hasCodeAndComment)
                .mapToInt(Line::width)
                .filter(width -> width <= MAX_INDENT)
                .max()
                .orElse(0);
      }
      String gap =
          next.hasCodeAndComment()
              ? " ".repeat(Math.max(0, column - next.width()) + COMMENT_GAP)
              : "";
      text.append(next.code).append(gap).append(String.join(" ", next.comments)).append(lineBreak);
    }
    return text.toString();
  }
}
