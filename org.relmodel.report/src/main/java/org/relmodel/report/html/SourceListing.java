package org.relmodel.report.html;

import static j2html.TagCreator.a;
import static j2html.TagCreator.each;
import static j2html.TagCreator.h3;
import static j2html.TagCreator.iff;
import static j2html.TagCreator.li;
import static j2html.TagCreator.ol;

import com.google.common.collect.Lists;
import j2html.tags.DomContent;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.relmodel.analysis.source.Place;
import org.relmodel.analysis.source.Prose;
import org.relmodel.analysis.source.SourceText;

/**
 * The text of one model, and the links to its lines.
 *
 * @param files the model, and then those that it reads
 * @param index tells its lines from those of the page's other models
 */
record SourceListing(List<SourceText> files, int index) {
  private static final int MAX_LINES = 3000;
  private static final int MAX_CHARACTERS = 200_000;

  /** A link that shows the line's number, as for a column. */
  DomContent link(Place place) {
    return link(place, "");
  }

  /** A link that shows some words, and then the line's number. */
  DomContent link(Place place, String words) {
    return a(Prose.printable(words + place.lineLabel()))
        .withHref("#" + anchor(place.includedFile(), place.line()))
        .withData("line", Integer.toString(place.line()))
        .condAttr(place.isIncluded(), "data-file", place.file());
  }

  private String anchor(Optional<String> includedFile, int line) {
    String file =
        includedFile
            .map(it -> "-file" + Lists.transform(files, SourceText::name).lastIndexOf(it))
            .orElse("");
    return "model" + (index + 1) + file + "-line" + line;
  }

  DomContent render() {
    return Markup.section(
        "Source",
        each(
            files,
            file -> each(iff(files.size() > 1, h3(Prose.printable(file.name()))), listing(file))));
  }

  private DomContent listing(SourceText file) {
    Optional<String> included =
        Optional.of(file.name()).filter(unused -> !file.equals(files.get(0)));
    List<DomContent> lines =
        IntStream.rangeClosed(1, Math.min(file.lineCount(), MAX_LINES / files.size()))
            .takeWhile(line -> file.line(line).end() <= MAX_CHARACTERS / files.size())
            .<DomContent>mapToObj(
                line ->
                    li(Prose.printable(file.text(file.line(line)))).withId(anchor(included, line)))
            .toList();
    return each(
        ol(each(lines.stream())).withClass("source"),
        Markup.note(
            lines.size() < file.lineCount()
                ? "The file is too long to show whole: %s more are left out."
                    .formatted(Prose.count((long) file.lineCount() - lines.size(), "line"))
                : ""));
  }
}
