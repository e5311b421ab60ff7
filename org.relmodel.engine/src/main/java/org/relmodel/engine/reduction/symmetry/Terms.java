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
import org.relmodel.engine.expr.ExprVisitor;
import org.relmodel.engine.expr.Operation;
import org.relmodel.engine.expr.Relation;

/**
 * The expressions and statements of a model as hash-consed terms in a normal form, in which the
 * operands of commutative operators are sorted. Equal terms are the same object.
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

  /** All the terms, each after its operands. */
  Collection<Term> all() {
    return known.values();
  }

  Term slot(int slot) {
    return sequence(new SlotAt(slot), List.of());
  }

  Term sequence(Object operator, List<Term> operands) {
    return intern(operator, false, operands);
  }

  /** The term of a commutative and associative operator, with nested uses of it flattened. */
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
      term = expr.accept(new Converter(expr.operands().stream().map(this::of).toList()));
      converted.put(expr, term);
    }
    return term;
  }

  /**
   * Makes the term of an expression from the terms of its operands. The operator must carry every
   * attribute that affects the value, or unlike expressions would be taken for equal.
   */
  private final class Converter implements ExprVisitor<Term> {
    private final List<Term> operands;

    Converter(List<Term> operands) {
      this.operands = operands;
    }

    @Override
    public Term constant(Expr.Constant constant) {
      return sequence(constant, operands);
    }

    @Override
    public Term undefined(Expr.Undefined undefined) {
      return sequence(undefined, operands);
    }

    @Override
    public Term variable(Expr.Variable variable) {
      return slot(variable.slot());
    }

    @Override
    public Term element(Expr.Element element) {
      return sequence(element.first(), operands);
    }

    @Override
    public Term sum(Expr.Sum sum) {
      return bag(Expr.Sum.class, operands);
    }

    @Override
    public Term product(Expr.Product product) {
      return bag(Expr.Product.class, operands);
    }

    @Override
    public Term negation(Expr.Negation negation) {
      return sequence(Expr.Negation.class, operands);
    }

    @Override
    public Term reciprocal(Expr.Reciprocal reciprocal) {
      return sequence(Expr.Reciprocal.class, operands);
    }

    @Override
    public Term call(Expr.Call call) {
      return sequence(call.function(), operands);
    }

    @Override
    public Term not(Expr.Not not) {
      return sequence(Expr.Not.class, operands);
    }

    @Override
    public Term power(Expr.Power power) {
      return sequence(Expr.Power.class, operands);
    }

    @Override
    public Term binary(Expr.Binary binary) {
      return EnumSet.of(Operation.MIN, Operation.MAX).contains(binary.operation())
          ? bag(binary.operation(), operands)
          : sequence(binary.operation(), operands);
    }

    @Override
    public Term comparison(Expr.Comparison comparison) {
      return compare(comparison.relation(), operands);
    }

    @Override
    public Term junction(Expr.Junction junction) {
      return bag(junction.connective(), operands);
    }

    @Override
    public Term variate(Expr.Variate variate) {
      return sequence(variate.family(), operands);
    }
  }

  private Term compare(Relation relation, List<Term> sides) {
    return switch (relation) {
      case EQUAL, UNEQUAL -> intern(relation, true, sides);
      case LESS, AT_MOST -> sequence(relation, sides);
      case GREATER -> sequence(Relation.LESS, List.of(sides.get(1), sides.get(0)));
      case AT_LEAST -> sequence(Relation.AT_MOST, List.of(sides.get(1), sides.get(0)));
    };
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

    /** The term after the exchange. Empty if the model has no such term. */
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
