package org.relmodel.analysis;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.relmodel.analysis.io.Library;
import org.relmodel.analysis.model.Format;
import org.relmodel.analysis.model.Formats;
import org.relmodel.analysis.model.InputErrors;
import org.relmodel.analysis.model.Instance;
import org.relmodel.analysis.model.LoadedModel;
import org.relmodel.analysis.model.Origin;
import org.relmodel.analysis.model.Purpose;
import org.relmodel.analysis.model.Run;
import org.relmodel.analysis.model.Settings;
import org.relmodel.analysis.model.SweptName;
import org.relmodel.analysis.request.SolveRequest;
import org.relmodel.analysis.source.Code;
import org.relmodel.analysis.source.Diagnostic;
import org.relmodel.analysis.source.Outcome;
import org.relmodel.analysis.source.SourceMap;
import org.relmodel.analysis.source.SourceText;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.expr.Rational;
import org.relmodel.engine.graph.ListedGraph;
import org.relmodel.engine.graph.TransitionList;
import org.relmodel.engine.graph.TransitionTiming;
import org.relmodel.engine.model.Span;

/**
 * A small format of components in series, each of which is a transition from state 0 to state 1.
 *
 * <p>A statement is one word. A number or a name is the failure rate of a component; {@code X=1,2}
 * makes X the variable of the run; {@code RUN} ends a run; {@code ANY} is the failure of any
 * earlier run; and {@code @file} has the words of another file follow those of this one.
 */
public final class ToyFormat implements Format {
  public static final double TIME = 2;

  private static final Pattern WORD = Pattern.compile("\\S+");

  private record Word(String text, Span span) {}

  /** Loads {@code main.toy}, in which {@code @name} reads one of the other files. */
  public static LoadedModel model(String text, SourceText... others) {
    Library library =
        (name, reader) ->
            Arrays.stream(others).filter(it -> it.name().equals(name)).findAny().orElseThrow();
    return new Formats(List.of(new ToyFormat()))
        .load(new SourceText("main.toy", text), library, RunContext.standard());
  }

  /** The number that is written as this decimal. */
  public static Rational exact(double value) {
    return Rational.of(BigDecimal.valueOf(value));
  }

  /** A request for each value of the name K in turn. */
  public static SolveRequest overK(double... values) {
    return SolveRequest.of(Settings.NONE, List.of())
        .at(Arrays.stream(values).mapToObj(it -> Settings.NONE.with("K", exact(it))).toList());
  }

  @Override
  public boolean recognizes(SourceText source) {
    return source.name().endsWith(".toy");
  }

  @Override
  public LoadedModel load(SourceText source, Library library, RunContext context) {
    List<SourceMap.Inclusion> inclusions = new ArrayList<>();
    List<Word> words = new ArrayList<>();
    int base = 0;
    for (int at = 0; at <= inclusions.size(); at++) {
      SourceText file = at == 0 ? source : inclusions.get(at - 1).file();
      for (MatchResult word : WORD.matcher(file.text()).results().toList()) {
        String text = word.group();
        if (text.startsWith("@")) {
          Span statement =
              at == 0 ? new Span(word.start(), text.length()) : inclusions.get(at - 1).statement();
          inclusions.add(new SourceMap.Inclusion(library.read(text.substring(1), file), statement));
        } else {
          words.add(new Word(text, new Span(base + word.start(), text.length())));
        }
      }
      base += SourceMap.lengthOf(file);
    }
    return new Model(new SourceMap(source, inclusions), words);
  }

  private record Model(SourceMap sources, List<Word> words) implements LoadedModel {
    @Override
    public String description() {
      return "a toy";
    }

    @Override
    public List<String> inputs() {
      return List.of();
    }

    @Override
    public List<Question> questions(Settings given, boolean needsRates, RunContext context) {
      return List.of();
    }

    @Override
    public List<Diagnostic> check(Settings given, RunContext context) {
      return List.of();
    }

    @Override
    public Outcome<List<Run>> runs(Settings given, Purpose purpose, RunContext context) {
      List<Run> runs = new ArrayList<>();
      List<Word> rates = new ArrayList<>();
      Optional<SweptName> variable = Optional.empty();
      for (Word word : words) {
        if (word.text().equals("ANY")) {
          runs.add(new Run.AnyOfEarlier(word.span()));
        } else if (word.text().equals("RUN")) {
          List<Word> own = List.copyOf(rates);
          runs.add(new Run.OfSystem(variable, (point, demands, unused) -> instance(own, point)));
          rates.clear();
          variable = Optional.empty();
        } else if (word.text().contains("=")) {
          variable = Optional.of(variable(word));
        } else {
          rates.add(word);
        }
      }
      return Outcome.of(runs);
    }

    private static SweptName variable(Word word) {
      String[] sides = word.text().split("=", 2);
      return new SweptName(
          sides[0],
          word.span(),
          Stream.of(sides[1].split(",")).map(it -> exact(Double.parseDouble(it))).toList());
    }

    private Outcome<Instance> instance(List<Word> rates, Settings point) {
      TransitionList list = new TransitionList();
      return Outcome.all(
              rates,
              word ->
                  rate(word, point)
                      .map(
                          rate -> {
                            int timing = list.addTiming(TransitionTiming.exponential(rate, false));
                            list.add(0, 1, timing, word.span());
                            return timing;
                          }))
          .map(
              unused ->
                  Instance.ofGraphs(
                      point,
                      sources,
                      rates.get(0).span(),
                      new Instance.Mission(TIME, true, 0, 0),
                      List.of(new ListedGraph(list, Map.of(0, Rational.ONE), Set.of())),
                      new Origin() {}));
    }

    private static Outcome<Rational> rate(Word word, Settings point) {
      Optional<Rational> value =
          Character.isLetter(word.text().charAt(0))
              ? point.find(word.text())
              : Optional.of(exact(Double.parseDouble(word.text())));
      if (value.isEmpty()) {
        return Outcome.failure(InputErrors.missingInput(word.text(), word.span()));
      }
      return value.get().doubleValue() < 0
          ? Outcome.failure(Diagnostic.error(Code.VALUE, word.span(), "the rate is negative"))
          : Outcome.of(value.get());
    }
  }
}
