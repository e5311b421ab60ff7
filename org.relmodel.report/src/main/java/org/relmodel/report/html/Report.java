package org.relmodel.report.html;

import static j2html.TagCreator.article;
import static j2html.TagCreator.body;
import static j2html.TagCreator.document;
import static j2html.TagCreator.each;
import static j2html.TagCreator.h1;
import static j2html.TagCreator.head;
import static j2html.TagCreator.header;
import static j2html.TagCreator.iff;
import static j2html.TagCreator.link;
import static j2html.TagCreator.main;
import static j2html.TagCreator.meta;
import static j2html.TagCreator.noscript;
import static j2html.TagCreator.p;
import static j2html.TagCreator.pre;
import static j2html.TagCreator.rawHtml;
import static j2html.TagCreator.script;
import static j2html.TagCreator.style;
import static j2html.TagCreator.title;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.google.common.hash.Hashing;
import j2html.TagCreator;
import j2html.tags.DomContent;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.relmodel.analysis.io.UsageException;
import org.relmodel.analysis.result.Comparison;
import org.relmodel.analysis.result.Requirement;
import org.relmodel.analysis.result.Study;
import org.relmodel.analysis.source.Diagnostic;
import org.relmodel.analysis.source.Prose;
import org.relmodel.report.Product;

/**
 * The HTML report.
 *
 * @param comparisons of the later files with the first
 * @param command the words of the command that reproduces it
 */
public record Report(
    List<Part> parts,
    List<Comparison> comparisons,
    Optional<Requirement> requirement,
    List<String> command) {
  /** The libraries first. None of them may hold the end of a script element. */
  private static final List<String> SCRIPTS =
      List.of("echarts.common.min.js", "dagre.min.js", "charts.js", "graph.js", "page.js");

  private static final Pattern PLAIN_WORD = Pattern.compile("[\\w@%+=:,./-]+");

  /** The study of one file, and its diagnostics. */
  public record Part(Study study, List<Diagnostic> diagnostics) {}

  public String html() {
    String script =
        SCRIPTS.stream()
            .map(
                it ->
                    Product.resource("html/" + it)
                        .replaceAll("(?m)^//# sourceMappingURL=.*", "")
                        .replace("\r", ""))
            .collect(joining("\n;"));
    String name =
        Prose.printable(
            parts.stream().map(it -> it.study.model().source().name()).collect(joining(", ")));
    return document(
        TagCreator.html(
                head(
                    meta().withCharset("utf-8"),
                    meta()
                        .attr("http-equiv", "Content-Security-Policy")
                        .withContent(policy(script)),
                    meta().withName("viewport").withContent("width=device-width, initial-scale=1"),
                    title("Reliability of " + name),
                    link().withRel("icon").withHref("data:,"),
                    style(rawHtml(Product.resource("html/report.css")))),
                body(
                    p("The model or its inputs have changed since this report was made.")
                        .withId("stale")
                        .attr("hidden"),
                    header(p("Reliability report").withClass("kicker"), h1(name)),
                    noscript(
                        p(
                            "The charts are drawn by a script, which is switched off here. Their numbers are in the tables.")),
                    main(content()),
                    script(rawHtml(script))))
            .withLang("en"));
  }

  public void writeTo(Appendable out) {
    try {
      out.append(html());
    } catch (IOException failure) {
      throw UsageException.forFile("write", "the report", failure);
    }
  }

  /**
   * Only our own script may run, and nothing may be fetched. The scheme swt is how a page calls
   * Eclipse.
   */
  private static String policy(String script) {
    String hash =
        Base64.getEncoder().encodeToString(Hashing.sha256().hashString(script, UTF_8).asBytes());
    return "default-src 'none'; connect-src swt:; img-src data:; style-src 'unsafe-inline'; script-src 'sha256-%s'"
        .formatted(hash);
  }

  private DomContent content() {
    boolean isAlone = parts.size() == 1;
    RequirementMarks marks =
        new RequirementMarks(
            requirement,
            parts.stream().flatMap(it -> it.diagnostics.stream()).anyMatch(Diagnostic::isDoubt));
    List<DomContent> sections = new ArrayList<>();
    if (!isAlone) {
      sections.add(
          new ComparisonSection(parts.stream().map(Part::study).toList(), comparisons, marks)
              .render());
    }
    for (int at = 0; at < parts.size(); at++) {
      Study study = parts.get(at).study;
      SourceListing source = new SourceListing(study.model().sources().files(), at);
      sections.add(
          article(
              iff(!isAlone, h1(Prose.printable(study.model().source().name()))),
              new AnswerSection(parts.get(at), marks, source).render(),
              new Curves(study, requirement).render(),
              each(study.detailed(), it -> new CauseSections(study, it, source).render()),
              HandlingSections.of(study),
              source.render()));
    }
    sections.add(
        Markup.section(
            "Reproducing this report",
            p("It was made by " + Product.nameAndVersion() + ", with this command:"),
            pre(Prose.printable(command.stream().map(Report::quoted).collect(joining(" "))))
                .withClass("command"),
            p("Charts by Apache ECharts (Apache License 2.0), graph layout by dagre (MIT License).")
                .withClass("note")));
    return each(sections.stream());
  }

  /** For a POSIX shell. */
  private static String quoted(String word) {
    return PLAIN_WORD.matcher(word).matches() ? word : "'" + word.replace("'", "'\\''") + "'";
  }
}
