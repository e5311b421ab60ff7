package org.relmodel.engine.care3.stages;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.relmodel.engine.LimitException;
import org.relmodel.engine.ReductionPolicy;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.care2.schemes.Scheme;
import org.relmodel.engine.care2.schemes.SchemeRules;
import org.relmodel.engine.explore.ExploreOptions;
import org.relmodel.engine.expr.Expr;
import org.relmodel.engine.model.Death;
import org.relmodel.engine.model.RandomStart;
import org.relmodel.engine.model.Rule;
import org.relmodel.engine.model.RuleModel;
import org.relmodel.engine.model.Slot;
import org.relmodel.engine.model.StartState;
import org.relmodel.engine.reduction.Reducer;

/**
 * Translates a system of stages into rules. The rules of its frame come first, and keep their
 * indices.
 */
public final class Lowering {
  /** The rate of a rule, as a number of modules times the parameters of a declaration. */
  public record Term(
      Expr count, List<RateFactor> factors, Optional<Fault> arrival, boolean isRecovery) {}

  private static final int MAX_RULES = 200_000;

  private final List<Rule> rules;
  private final List<Term> terms = new ArrayList<>();
  private final List<RandomStart> randomStarts = new ArrayList<>();

  /** The model before the random starts are applied; their slots start at 0. */
  private final RuleModel baseModel;

  /**
   * Lowers a system.
   *
   * @param ages how many age classes approximate a uniform delay
   * @throws LimitException if it takes too many rules
   */
  public Lowering(StageSystem system, int ages, RunContext context) {
    this(system, ages, List.of(), context);
  }

  /** Writes no rules for the omitted schemes, which therefore never fail. */
  Lowering(StageSystem system, int ages, List<? extends Scheme> omitted, RunContext context) {
    RuleModel frame = system.frame();
    CriticalPairs pairs = new CriticalPairs(system);
    StageCauses causes = new StageCauses(system, pairs);
    List<Slot> slots = new ArrayList<>(frame.slots());
    Map<FaultType, FaultHandling> handlings = new HashMap<>();
    Function<FaultType, FaultHandling> handling =
        type -> handlings.computeIfAbsent(type, it -> new FaultHandling(it, ages));
    List<StageCounters> counters = new ArrayList<>();
    List<CoverageFailures> coverageFailures = new ArrayList<>();
    for (Stage stage : system.stages()) {
      counters.add(new StageCounters(counters.size(), stage, pairs, handling, slots));
      coverageFailures.add(new CoverageFailures(counters.size() - 1, counters, causes));
    }
    rules = new ArrayList<>(frame.rules());
    for (int stage = 0; stage < counters.size(); stage++) {
      context.checkCancelled();
      new StageRules(counters.get(stage), coverageFailures.get(stage), this::add).write();
    }
    Map<Scheme, Expr> uncoveredConditions = new LinkedHashMap<>();
    for (Scheme scheme : system.schemes()) {
      context.checkCancelled();
      if (!omitted.contains(scheme)) {
        SchemeRules own =
            new SchemeRules(
                scheme,
                system.flagOf(scheme),
                slots,
                it ->
                    add(
                        it.rule(),
                        new Term(
                            it.multiple(),
                            List.of(RateFactor.of(it.rate())),
                            Optional.empty(),
                            false)));
        randomStarts.add(own.write());
        uncoveredConditions.put(scheme, own.hasFailedUncovered());
      }
    }
    // In order of priority, for a transition that makes several of them true.
    List<Death> deaths = new ArrayList<>();
    coverageFailures.forEach(it -> deaths.addAll(it.singleFaults()));
    deaths.addAll(causes.tree(uncoveredConditions));
    coverageFailures.forEach(it -> deaths.addAll(it.criticalPairs()));
    List<StartState> starts = frame.starts().stream().map(it -> padded(it, slots.size())).toList();
    baseModel = new RuleModel(slots, starts, deaths, rules, causes.all(), false);
  }

  private static StartState padded(StartState start, int slots) {
    List<Long> values = new ArrayList<>(start.values());
    values.addAll(Collections.nCopies(slots - values.size(), 0L));
    return new StartState(values, start.probability());
  }

  private void add(Rule rule, Term term) {
    if (terms.size() == MAX_RULES) {
      throw new LimitException(
          LimitException.Limit.SIZE,
          String.format(Locale.ROOT, "the stages make more than %,d rules", MAX_RULES));
    }
    rules.add(rule);
    terms.add(term);
  }

  /** Throws {@link LimitException} if it has too many initial states. */
  public RuleModel model() {
    return RandomStart.applyAll(randomStarts, baseModel);
  }

  int ruleCount() {
    return rules.size();
  }

  Reducer reducer(ExploreOptions options, ReductionPolicy policy, RunContext context) {
    return new Reducer(baseModel, randomStarts, options, policy, context);
  }

  /** Empty for a rule of the frame. */
  public Optional<Term> term(int rule) {
    int index = rule - (rules.size() - terms.size());
    return index < 0 ? Optional.empty() : Optional.of(terms.get(index));
  }
}
