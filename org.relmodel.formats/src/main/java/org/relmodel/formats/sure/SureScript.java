package org.relmodel.formats.sure;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.relmodel.analysis.io.Library;
import org.relmodel.analysis.io.SizeLimit;
import org.relmodel.analysis.io.UsageException;
import org.relmodel.analysis.model.Settings;
import org.relmodel.analysis.source.Code;
import org.relmodel.analysis.source.Diagnostic;
import org.relmodel.analysis.source.FileTypeDetector;
import org.relmodel.analysis.source.Names;
import org.relmodel.analysis.source.Prose;
import org.relmodel.analysis.source.SourceMap;
import org.relmodel.analysis.source.SourceText;
import org.relmodel.engine.LimitException;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.model.Span;

/** A SURE file with the files that it reads, cut into runs. */
public final class SureScript {
  /** A run, and its evaluation with the given values and no value for its variable. */
  record Prepared(SureRun run, SureRun.Point point) {
    boolean hasModel() {
      return !point.graphs().isEmpty();
    }
  }

  /** A run; or, without one, an ORPROB. */
  record Step(Span place, Optional<Prepared> prepared) {}

  private static final int MAX_DEPTH = 16;
  private static final int MAX_READS = 1000;
  private static final Set<String> RULE_WORDS =
      Set.of(
          "SPACE",
          "TRANTO",
          "DEATHIF",
          "STAGE",
          "FAULTTYPE",
          "DETECTION",
          "DUALMODE",
          "LINK",
          "UNITTYPE");

  private final Library library;
  private final List<SourceMap.Inclusion> inclusions = new ArrayList<>();
  private final List<Span> statements = new ArrayList<>();
  private final List<Diagnostic> diagnostics = new ArrayList<>();
  private final String text;
  private final SourceMap sources;
  private int length;
  private boolean isOverrun;

  SureScript(SourceText source, Library library) {
    this.library = library;
    include(source, List.of());
    sources = new SourceMap(source, inclusions);
    text =
        inclusions.isEmpty()
            ? source.plain()
            : sources.files().stream().map(SourceText::plain).collect(joining("\n"));
  }

  /**
   * Whether a text is in SURE's language. Its first transition or declaration decides, or else its
   * file's name.
   */
  static boolean recognizes(SourceText source) {
    if (FileTypeDetector.reason(source).isPresent()) {
      return false;
    }
    try {
      SureLexer words = new SureLexer(source.plain(), new Span(0, source.text().length()));
      for (; !words.isAtEnd(); words.advance()) {
        if (words.isQuote() || RULE_WORDS.stream().anyMatch(words::is)) {
          boolean isSpace = words.is("SPACE");
          words.advance();
          if (!words.accept("=") || (isSpace && words.is("("))) {
            return false;
          }
        } else if (takesNumber(words) && words.accept(",") && takesNumber(words) && words.is("=")) {
          return true;
        }
        words.skipStatement();
      }
    } catch (StatementException unclosed) {
      return hasExtension(source);
    }
    return hasExtension(source);
  }

  private static boolean takesNumber(SureLexer words) {
    return words.isNumber() && !words.take().isEmpty();
  }

  private static boolean hasExtension(SourceText source) {
    return Names.key(source.name()).endsWith(".MOD");
  }

  /** Adds a file's statements, given the READs that have led to it, outermost first. */
  private void include(SourceText source, List<Span> reads) {
    int base = length;
    length += SourceMap.lengthOf(source);
    List<Span> own = new ArrayList<>();
    try {
      SureLexer.split(source.plain(), new Span(0, source.text().length()), own);
    } catch (StatementException unclosed) {
      Span place = unclosed.diagnostic.span();
      diagnostics.add(
          Diagnostic.error(
              Code.SYNTAX,
              new Span(base + place.offset(), place.length()),
              unclosed.diagnostic.message()));
    }
    for (Span statement : own) {
      if (isOverrun) {
        return;
      }
      Span place = base == 0 ? statement : new Span(base + statement.offset(), statement.length());
      SureLexer words = new SureLexer(source.plain(), statement);
      if ((words.accept("READ") || words.accept("READ0")) && !words.is("=")) {
        read(StringUtils.strip(words.rest(), "\"'“”‘’"), source, place, reads);
      } else {
        statements.add(place);
      }
    }
  }

  private void read(String name, SourceText reader, Span place, List<Span> outer) {
    try {
      if (outer.size() == MAX_DEPTH
          || inclusions.size() >= MAX_READS
          || length > SizeLimit.SURE_FILE.bytes()) {
        isOverrun = true;
        throw new UsageException(
            "READ goes at most %s files deep, and reads at most %s of %s MB in all; does a file read itself?"
                .formatted(
                    MAX_DEPTH,
                    Prose.count(MAX_READS, "file"),
                    SizeLimit.SURE_FILE.bytes() / 1_000_000));
      }
      if (name.isEmpty() || name.lines().count() > 1) {
        throw new UsageException("READ needs the name of a file, and then a ;");
      }
      SourceText file = library.read(name, reader);
      Optional<String> nonText = FileTypeDetector.nonTextReason(file);
      if (nonText.isPresent()) {
        throw new UsageException("cannot read " + file.name() + ": " + nonText.get());
      }
      List<Span> reads = Stream.concat(outer.stream(), Stream.of(place)).toList();
      inclusions.add(new SourceMap.Inclusion(file, reads.get(0)));
      include(file, reads);
    } catch (UsageException | LimitException failure) {
      diagnostics.add(
          Diagnostic.error(Code.INCOMPLETE, place, String.valueOf(failure.getMessage())));
    }
  }

  /**
   * The runs and ORPROBs in order, each run evaluated with the given values. Constants and settings
   * carry over to later runs, unless they depend on the run's variable. What follows the last RUN
   * is a run too.
   */
  List<Step> steps(Settings given, Consumer<Diagnostic> report, RunContext context) {
    diagnostics.forEach(report);
    return diagnostics.isEmpty()
        ? new RunSplitter(text, given, report, context).cut(statements)
        : List.of();
  }

  /** Whether a name tells SURE how to work, and is no part of the system. */
  public static boolean isSetting(String name) {
    return SureInterpreter.isSetting(Names.key(name));
  }

  /** The text of all its files, in which the offsets of its statements lie. */
  String text() {
    return text;
  }

  /** In the order of execution, with the statements of a file in place of its READ. */
  List<Span> statements() {
    return Collections.unmodifiableList(statements);
  }

  SourceMap sources() {
    return sources;
  }
}
