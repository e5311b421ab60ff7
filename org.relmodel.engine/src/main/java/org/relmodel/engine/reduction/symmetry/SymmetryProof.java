package org.relmodel.engine.reduction.symmetry;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.model.RuleModel;
import org.relmodel.engine.model.Span;

/**
 * Proves symmetry by testing whether the exchange of two members preserves every term of a model.
 * Members that can each be exchanged with a third can be permuted in every way.
 */
public final class SymmetryProof {
  /**
   * The one statement that tells the members of some arrays apart.
   *
   * @param place where the statement is; empty if it is the start state
   */
  public record Obstacle(List<String> arrays, Optional<Span> place) {}

  /**
   * A member is compared with at most this many equivalence classes, which keeps a failed attempt
   * cheap.
   */
  private static final int MAX_CLASSES = 16;

  /**
   * The largest model that is tried, measured as its rules and death conditions times its slots.
   */
  private static final double MAX_WORK = 1e8;

  private final ModelTerms clauses;
  private final List<ArrayFamily> families;
  private final RunContext context;

  private SymmetryProof(RuleModel model, List<ArrayFamily.Array> arrays, RunContext context) {
    this.context = context;
    clauses = new ModelTerms(model, context);
    families = ArrayFamily.among(arrays, clauses.terms);
  }

  /** Prepares the proof. Empty for a model that has no arrays, or is too large. */
  public static Optional<SymmetryProof> of(RuleModel model, RunContext context) {
    List<ArrayFamily.Array> arrays = ArrayFamily.arraysOf(model.slots());
    double work = (double) (model.rules().size() + model.deaths().size()) * model.slots().size();
    return arrays.isEmpty() || work > MAX_WORK
        ? Optional.empty()
        : Optional.of(new SymmetryProof(model, arrays, context));
  }

  List<Symmetry.Group> groups() {
    return families.stream()
        .flatMap(family -> classes(family).stream().filter(it -> it.size() > 1).map(family::group))
        .toList();
  }

  private List<List<Integer>> classes(ArrayFamily family) {
    List<List<Integer>> classes = new ArrayList<>();
    for (int index = 0; index < family.size(); index++) {
      context.checkCancelled();
      List<Integer> member = family.member(index);
      Optional<List<Integer>> equivalent =
          classes.stream()
              .skip(Math.max(0, classes.size() - MAX_CLASSES))
              .filter(it -> clauses.brokenBy(family.member(it.get(0)), member).findAny().isEmpty())
              .findFirst();
      if (equivalent.isPresent()) {
        equivalent.get().add(index);
      } else {
        classes.add(new ArrayList<>(List.of(index)));
      }
    }
    return classes;
  }

  /**
   * The obstacle of each family that is mostly asymmetric, and would be symmetric but for one
   * statement.
   */
  public List<Obstacle> obstacles() {
    return families.stream()
        .filter(it -> classes(it).size() > Math.max(1, it.size() / 2))
        .flatMap(it -> obstacle(it).stream())
        .toList();
  }

  private Optional<Obstacle> obstacle(ArrayFamily family) {
    List<ModelTerms.Clause> brokenBy =
        IntStream.range(1, family.size())
            .boxed()
            .flatMap(it -> clauses.brokenBy(family.member(it - 1), family.member(it)))
            .toList();
    boolean isImplied = brokenBy.stream().allMatch(ModelTerms.Clause::isImplied);
    List<Optional<Span>> places =
        brokenBy.stream()
            .filter(it -> it.isImplied() == isImplied)
            .map(ModelTerms.Clause::place)
            .distinct()
            .toList();
    return places.size() == 1
        ? Optional.of(new Obstacle(family.names(), places.get(0)))
        : Optional.empty();
  }
}
