package org.relmodel.dsl.ide.hover;

import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.apache.commons.lang3.StringUtils;
import org.relmodel.analysis.model.Syntax;
import org.relmodel.analysis.result.Answer;
import org.relmodel.analysis.result.Breakdown;
import org.relmodel.analysis.result.GraphFacts;
import org.relmodel.analysis.result.Sensitivity;
import org.relmodel.analysis.source.Decimals;
import org.relmodel.analysis.source.Prose;
import org.relmodel.dsl.ast.BlockName;
import org.relmodel.dsl.ast.CriticalLine;
import org.relmodel.dsl.ast.DeathIf;
import org.relmodel.dsl.ast.FaultLine;
import org.relmodel.dsl.ast.NamedBlock;
import org.relmodel.dsl.ast.StateVariable;
import org.relmodel.dsl.ast.Statement;
import org.relmodel.dsl.ast.Subsystem;
import org.relmodel.dsl.ast.Symbol;
import org.relmodel.dsl.ast.Transition;
import org.relmodel.dsl.generator.stages.BlockKind;
import org.relmodel.dsl.ide.Snapshot;
import org.relmodel.dsl.ide.Status;
import org.relmodel.dsl.ide.manual.Description;
import org.relmodel.dsl.ide.manual.Manual;
import org.relmodel.dsl.syntax.Lexeme;
import org.relmodel.dsl.syntax.Nodes;
import org.relmodel.dsl.syntax.TokenKind;
import org.relmodel.engine.care2.schemes.Redundancy;
import org.relmodel.engine.expr.Interval;
import org.relmodel.engine.model.Span;
import org.relmodel.engine.numerics.Probability;
import org.relmodel.engine.reduction.Reduction;
import org.relmodel.engine.solution.Guarantee;
import org.relmodel.engine.solution.Solution;
import org.relmodel.engine.solution.SolveOptions;
import org.relmodel.report.figure.AnswerText;
import org.relmodel.report.figure.ElasticityText;
import org.relmodel.report.figure.Figures;
import org.relmodel.report.table.AnswerTable;

/** The hover text for a position in a model. */
public final class Hovers {
  /** Markdown, about a span of the text. */
  public record Text(Span span, String markdown) {}

  private static final int BOUND_DIGITS = 7;
  private static final int MAX_ELASTICITIES = 8;

  private final Snapshot snapshot;
  private final Status status;
  private final Sensitivity sensitivity;

  /** The status must be that of this very snapshot. */
  public Hovers(Snapshot snapshot, Status status) {
    this(snapshot, status, Sensitivity.NONE);
  }

  private Hovers(Snapshot snapshot, Status status, Sensitivity sensitivity) {
    this.snapshot = snapshot;
    this.status = status;
    this.sensitivity = sensitivity;
  }

  /** With the elasticities, which are asked for only if there is a constant at an offset. */
  public CompletableFuture<Hovers> readyAt(
      int offset, Supplier<CompletableFuture<Sensitivity>> elasticities) {
    boolean isConstant =
        snapshot
            .lexemeAt(offset)
            .flatMap(snapshot::symbolOf)
            .filter(it -> !snapshot.declarations().numbersOf(it).isEmpty())
            .isPresent();
    return isConstant
        ? elasticities.get().thenApply(it -> new Hovers(snapshot, status, it))
        : CompletableFuture.completedFuture(this);
  }

  public Optional<Text> at(int offset) {
    return snapshot
        .lexemeAt(offset)
        .filter(word -> !word.isComment())
        .map(word -> new Text(word.span(), snapshot.isForeign() ? aboutForeign(word) : about(word)))
        .filter(text -> !text.markdown().isEmpty());
  }

  /** For an editor that does not add the problems by itself. */
  public Optional<Text> withProblemsAt(int offset) {
    Optional<Text> about = at(offset);
    Span place = about.map(Text::span).orElse(new Span(offset, 0));
    String problems =
        status.diagnostics().stream()
            .filter(it -> it.span().touches(place))
            .map(
                it ->
                    "**%s:** %s"
                        .formatted(
                            StringUtils.capitalize(it.severity().label()),
                            Description.asText(it.message())))
            .collect(joining("\n\n"));
    return problems.isEmpty()
        ? about
        : Optional.of(new Text(place, paragraphs(problems, about.map(Text::markdown).orElse(""))));
  }

  private String aboutForeign(Lexeme word) {
    return snapshot
        .foreignSyntax()
        .filter(unused -> word.text().matches("[\\w.].*"))
        .flatMap(it -> it.termAt(word.span().offset()))
        .map(
            term -> {
              Description about = Description.of(snapshot, term);
              return paragraphs(
                  code(about.summary()),
                  about.documentation(),
                  term.kind() == Syntax.Kind.STATE ? stateAsCause(word, term) : "");
            })
        .orElse("");
  }

  /**
   * The probability of a death state. The live answer is for the last run only, so the state must
   * be at the place of one of its causes.
   */
  private String stateAsCause(Lexeme word, Syntax.Term term) {
    return status.answer().stream()
        .flatMap(it -> it.causes().stream())
        .map(Answer.Share::cause)
        .filter(it -> it.label().equals(term.summary()) && it.span().contains(word.span().offset()))
        .findAny()
        .map(it -> causes(it.span()))
        .orElse("");
  }

  private static String code(String line) {
    return "```relmodel\n" + line.replace("`", "'") + "\n```";
  }

  private String about(Lexeme word) {
    if (word.is(TokenKind.NAME)) {
      return snapshot
          .symbolOf(word)
          .map(it -> paragraphs(symbol(it), DistributionHover.at(snapshot, word)))
          .or(() -> Redundancy.Kind.named(word.text()).map(Manual::of))
          .orElse("");
    }
    String manual = TokenKind.KEYWORDS.contains(word.kind()) ? Manual.of(word.kind()) : "";
    String results =
        word.is(TokenKind.SPACE)
            ? graph()
            : around(DeathIf.class, word)
                .or(() -> around(CriticalLine.class, word))
                .or(() -> around(FaultLine.class, word))
                .map(this::causes)
                .or(() -> around(Transition.class, word).map(this::transition))
                .orElse("");
    return paragraphs(results, results.isEmpty() || manual.isEmpty() ? "" : "---", manual);
  }

  private Optional<Span> around(Class<? extends Statement> kind, Lexeme word) {
    return snapshot.all(kind).stream()
        .map(Nodes::span)
        .filter(span -> span.contains(word.span().offset()))
        .findFirst();
  }

  private String symbol(Symbol symbol) {
    Description about = Description.of(snapshot, symbol);
    String results = "";
    if (symbol instanceof StateVariable) {
      results = status.graph().flatMap(facts -> reached(symbol, facts)).orElse("");
    } else if (symbol.eContainer() instanceof Subsystem block && !BlockKind.of(block).isInGroup()) {
      results =
          status
              .answer()
              .map(it -> StageHover.of(snapshot, it, symbol.getName()))
              .orElse(noResult());
    } else if (symbol instanceof BlockName) {
      results = CoverageHover.of(snapshot, (NamedBlock) symbol.eContainer());
    } else {
      results = elasticities(symbol);
    }
    return paragraphs(code(about.summary()), about.documentation(), results);
  }

  private String elasticities(Symbol constant) {
    return sensitivity.elasticities().stream()
        .filter(it -> it.constant().place().span().equals(Nodes.head(constant)))
        .limit(MAX_ELASTICITIES)
        .map(
            it ->
                "Elasticity%s **%s**: %s."
                    .formatted(
                        it.constant().name().equals(constant.getName())
                            ? ""
                            : " of `" + it.constant().name() + "`",
                        ElasticityText.figure(it),
                        ElasticityText.advice(it)))
        .collect(joining("\n\n"));
  }

  private Optional<String> reached(Symbol variable, GraphFacts facts) {
    return Description.slots(snapshot.declarations().valueOf(variable)).stream()
        .map(slot -> facts.reached().get(slot.slot()))
        .reduce(Interval::hull)
        .map(range -> "Reaches " + range + ".");
  }

  private String graph() {
    return status
        .graph()
        .map(
            facts ->
                "**%s**, with %s, and %s."
                    .formatted(
                        Prose.count(facts.states(), "state"),
                        Prose.count(facts.deathStates(), "death state"),
                        Prose.count(facts.transitions(), "transition")))
        .or(() -> status.answer().map(Hovers::reduction).filter(it -> !it.isEmpty()))
        .orElse(noGraph());
  }

  private static String reduction(Answer answer) {
    return answer.reduction().equals(Reduction.NONE)
        ? ""
        : Description.asText(
            new AnswerTable(List.of(answer), SolveOptions.DEFAULT_TOLERANCE)
                .provenance()
                .strip()
                .replace('\n', ' '));
  }

  private String causes(Span statement) {
    Answer answer = status.answer().orElse(null);
    if (answer == null) {
      return noResult();
    }
    Solution solution = answer.solution();
    Probability total = solution.unreliability();
    List<Answer.Share> shares =
        answer.causes().stream().filter(it -> it.cause().span().equals(statement)).toList();
    if (shares.isEmpty()) {
      return "";
    }
    Probability own = new Breakdown.Row(List.of(), shares).total();
    return paragraphs(
        "Probability **%s**, a share of %s."
            .formatted(Status.figure(own, answer), Figures.share(own, total))
            .replace("<", "\\<"),
        AnswerText.isLoose(answer) ? "It lies between %s.".formatted(ends(own, answer)) : "",
        Description.asText(status.summary()) + ".",
        answer
            .sampled()
            .map(
                it ->
                    "From %s, with the seed %s."
                        .formatted(
                            Prose.count(it.sample().missions(), "mission"), it.sample().seed()))
            .orElse(
                "The total is %s to lie between %s, by %s."
                    .formatted(
                        solution.guarantee() == Guarantee.BOUND ? "proved" : "estimated",
                        ends(total, answer),
                        solution.method().label())));
  }

  private static String ends(Probability probability, Answer answer) {
    int digits = AnswerText.endDigits(answer, probability, BOUND_DIGITS);
    return Decimals.lower(probability, digits) + " and " + Decimals.upper(probability, digits);
  }

  private String transition(Span statement) {
    if (status.graph().isEmpty()) {
      return noGraph();
    }
    GraphFacts.Firings firings = status.graph().get().firings().get(statement);
    if (firings == null) {
      return "Makes no transitions.";
    }
    String count = "Makes **" + Prose.count(firings.count(), "transition") + "**";
    if (Double.isNaN(firings.slowest())) {
      return count + ".";
    }
    return firings.slowest() == firings.fastest()
        ? "%s, at the rate %s.".formatted(count, rate(firings.slowest()))
        : "%s, at rates from %s to %s."
            .formatted(count, rate(firings.slowest()), rate(firings.fastest()));
  }

  private static String rate(double rate) {
    return Decimals.rounded(rate, 6);
  }

  /** A model may have an answer though its full graph is too large. */
  private String noGraph() {
    return status.answer().isPresent() ? "" : noResult();
  }

  private String noResult() {
    return "*" + Description.asText(status.summary()) + "*";
  }

  private static String paragraphs(String... paragraphs) {
    return Arrays.stream(paragraphs).filter(it -> !it.isEmpty()).collect(joining("\n\n"));
  }
}
