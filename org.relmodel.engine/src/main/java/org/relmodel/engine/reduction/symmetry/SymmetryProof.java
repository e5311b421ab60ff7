package org.relmodel.engine.reduction.symmetry;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.model.RuleModel;
import org.relmodel.engine.model.Span;

/**
 * Tests exchanges of two members against all that a model says. Members that can each change places
 * with a third can be permuted in every way.
 */
public final class SymmetryProof {
  /**
   * The one statement that tells the members of some arrays apart.
   *
   * @param place empty for the start
   */
  public record Obstacle(List<String> arrays, Optional<Span> place) {}

  /** A member is compared with only so many unlike ones, which keeps a failed attempt cheap. */
  private static final int MAX_KINDS = 16;

  /** In rules and deaths, times slots. */
  private static final double MAX_WORK = 1e8;

  private final ModelTerms clauses;
  private final List<ArrayFamily> families;
  private final RunContext context;

  private SymmetryProof(RuleModel model, List<ArrayFamily.Array> arrays, RunContext context) {
    this.context = context;
    clauses = new ModelTerms(model, context);
    families = ArrayFamily.among(arrays, clauses.terms);
  }

  /** Empty for a model with no arrays, or one that is too large. */
  public static Optional<SymmetryProof> of(RuleModel model, RunContext context) {
    List<ArrayFamily.Array> arrays = ArrayFamily.arraysOf(model.slots());
    double work = (double) (model.rules().size() + model.deaths().size()) * model.slots().size();
    return arrays.isEmpty() || work > MAX_WORK
        ? Optional.empty()
        : Optional.of(new SymmetryProof(model, arrays, context));
  }

  List<Symmetry.Group> groups() {
    return families.stream()
        .flatMap(family -> kinds(family).stream().filter(it -> it.size() > 1).map(family::group))
        .toList();
  }

  private List<List<Integer>> kinds(ArrayFamily family) {
    List<List<Integer>> kinds = new ArrayList<>();
    for (int index = 0; index < family.size(); index++) {
      context.checkCancelled();
      List<Integer> member = family.member(index);
      Optional<List<Integer>> like =
          kinds.stream()
              .skip(Math.max(0, kinds.size() - MAX_KINDS))
              .filter(it -> clauses.against(family.member(it.get(0)), member).findAny().isEmpty())
              .findFirst();
      if (like.isPresent()) {
        like.get().add(index);
      } else {
        kinds.add(new ArrayList<>(List.of(index)));
      }
    }
    return kinds;
  }

  /** For each family that would be symmetric but for one statement, and has no group as it is. */
  public List<Obstacle> obstacles() {
    return families.stream()
        .filter(it -> kinds(it).size() > Math.max(1, it.size() / 2))
        .flatMap(it -> obstacle(it).stream())
        .toList();
  }

  private Optional<Obstacle> obstacle(ArrayFamily family) {
    List<ModelTerms.Clause> against =
        IntStream.range(1, family.size())
            .boxed()
            .flatMap(it -> clauses.against(family.member(it - 1), family.member(it)))
            .toList();
    boolean isImplied = against.stream().allMatch(ModelTerms.Clause::isImplied);
    List<Optional<Span>> places =
        against.stream()
            .filter(it -> it.isImplied() == isImplied)
            .map(ModelTerms.Clause::place)
            .distinct()
            .toList();
    return places.size() == 1
        ? Optional.of(new Obstacle(family.names(), places.get(0)))
        : Optional.empty();
  }
}
