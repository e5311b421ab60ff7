package org.relmodel.engine.reduction.symmetry;

import static java.util.Objects.requireNonNull;

import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.relmodel.engine.expr.Expr;
import org.relmodel.engine.expr.Operation;
import org.relmodel.engine.expr.Relation;

/**
 * The parts of a model in a normal form, in which operands whose order does not matter are sorted.
 * Equal parts are the same object.
 */
final class Terms {
  /** An operator with its operands, or a slot. */
  static final class Term {
    final List<Term> operands;
    final BitSet slots = new BitSet();
    private final Object operator;
    private final boolean commutes;
    private final int number;

    private Term(Form form, boolean commutes, int number) {
      operator = form.operator;
      operands = form.operands;
      this.commutes = commutes;
      this.number = number;
      operands.forEach(it -> slots.or(it.slots));
      if (operator instanceof SlotAt at) {
        slots.set(at.slot);
      }
    }
  }

  private record Form(Object operator, List<Term> operands) {
    static Form of(Object operator, boolean commutes, List<Term> operands) {
      return new Form(
          operator,
          commutes
              ? operands.stream().sorted(Comparator.comparingInt(it -> it.number)).toList()
              : operands);
    }
  }

  private record SlotAt(int slot) {}

  private final Map<Form, Term> known = new LinkedHashMap<>();
  private final IdentityHashMap<Expr, Term> converted = new IdentityHashMap<>();

  /** Each after its operands. */
  Collection<Term> all() {
    return known.values();
  }

  Term slot(int slot) {
    return sequence(new SlotAt(slot), List.of());
  }

  Term sequence(Object operator, List<Term> operands) {
    return intern(operator, false, operands);
  }

  /** For an operator that is commutative and associative. */
  Term bag(Object operator, List<Term> operands) {
    return intern(
        operator,
        true,
        operands.stream()
            .flatMap(it -> it.operator.equals(operator) ? it.operands.stream() : Stream.of(it))
            .toList());
  }

  private Term intern(Object operator, boolean commutes, List<Term> operands) {
    return known.computeIfAbsent(
        Form.of(operator, commutes, operands), form -> new Term(form, commutes, known.size()));
  }

  Term of(Expr expr) {
    Term term = converted.get(expr);
    if (term == null) {
      term = convert(expr, expr.operands().stream().map(this::of).toList());
      converted.put(expr, term);
    }
    return term;
  }

  private Term convert(Expr expr, List<Term> operands) {
    if (expr instanceof Expr.Variable variable) {
      return slot(variable.slot());
    } else if (expr instanceof Expr.Sum || expr instanceof Expr.Product) {
      return bag(expr.getClass(), operands);
    } else if (expr instanceof Expr.Junction junction) {
      return bag(junction.connective(), operands);
    } else if (expr instanceof Expr.Comparison comparison) {
      return compare(comparison.relation(), operands);
    } else if (expr instanceof Expr.Binary binary
        && EnumSet.of(Operation.MIN, Operation.MAX).contains(binary.operation())) {
      return bag(binary.operation(), operands);
    }
    return sequence(operatorOf(expr), operands);
  }

  private Term compare(Relation relation, List<Term> sides) {
    return switch (relation) {
      case EQUAL, UNEQUAL -> intern(relation, true, sides);
      case LESS, AT_MOST -> sequence(relation, sides);
      case GREATER -> sequence(Relation.LESS, List.of(sides.get(1), sides.get(0)));
      case AT_LEAST -> sequence(Relation.AT_MOST, List.of(sides.get(1), sides.get(0)));
    };
  }

  private static Object operatorOf(Expr expr) {
    if (expr instanceof Expr.Binary binary) {
      return binary.operation();
    } else if (expr instanceof Expr.Call call) {
      return call.function();
    } else if (expr instanceof Expr.Variate variate) {
      return variate.law();
    } else if (expr instanceof Expr.Element element) {
      return element.first();
    }
    return expr.operands().isEmpty() ? expr : expr.getClass();
  }

  /** What the terms become when two members change places. */
  final class Exchange {
    final BitSet moved = new BitSet();
    private final Map<Term, Optional<Term>> images = new HashMap<>();

    Exchange(List<Integer> one, List<Integer> other) {
      for (int at = 0; at < one.size(); at++) {
        moved.set(one.get(at));
        moved.set(other.get(at));
        images.put(slot(one.get(at)), Optional.of(slot(other.get(at))));
        images.put(slot(other.get(at)), Optional.of(slot(one.get(at))));
      }
    }

    /** Empty if the model has no such term. */
    Optional<Term> imageOf(Term term) {
      if (!term.slots.intersects(moved)) {
        return Optional.of(term);
      } else if (!images.containsKey(term)) {
        List<Term> operands = term.operands.stream().flatMap(it -> imageOf(it).stream()).toList();
        images.put(
            term,
            operands.size() < term.operands.size()
                ? Optional.empty()
                : Optional.ofNullable(known.get(Form.of(term.operator, term.commutes, operands))));
      }
      return requireNonNull(images.get(term));
    }
  }
}
