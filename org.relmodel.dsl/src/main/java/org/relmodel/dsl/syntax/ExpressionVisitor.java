package org.relmodel.dsl.syntax;

import org.relmodel.dsl.ast.AstPackage;
import org.relmodel.dsl.ast.Blank;
import org.relmodel.dsl.ast.Comparison;
import org.relmodel.dsl.ast.Conjunction;
import org.relmodel.dsl.ast.Disjunction;
import org.relmodel.dsl.ast.Equivalence;
import org.relmodel.dsl.ast.Expression;
import org.relmodel.dsl.ast.Group;
import org.relmodel.dsl.ast.JoinedName;
import org.relmodel.dsl.ast.Literal;
import org.relmodel.dsl.ast.Not;
import org.relmodel.dsl.ast.Power;
import org.relmodel.dsl.ast.Product;
import org.relmodel.dsl.ast.Reference;
import org.relmodel.dsl.ast.Repetition;
import org.relmodel.dsl.ast.Signed;
import org.relmodel.dsl.ast.Slice;
import org.relmodel.dsl.ast.Sum;
import org.relmodel.dsl.ast.UnitPart;
import org.relmodel.dsl.ast.Wildcard;

/**
 * An operation that has a method for each kind of expression, so that one which forgets a kind does
 * not compile. EMF's classes are not sealed, so a test holds {@link #visit} to the grammar.
 */
public interface ExpressionVisitor<R> {
  R literal(Literal literal);

  R reference(Reference reference);

  R unitPart(UnitPart unitPart);

  R joinedName(JoinedName joinedName);

  R group(Group group);

  R signed(Signed signed);

  R power(Power power);

  R product(Product product);

  R sum(Sum sum);

  R comparison(Comparison comparison);

  R not(Not not);

  R equivalence(Equivalence equivalence);

  R conjunction(Conjunction conjunction);

  R disjunction(Disjunction disjunction);

  R repetition(Repetition repetition);

  R slice(Slice slice);

  R wildcard(Wildcard wildcard);

  R blank(Blank blank);

  /** Calls the method for the kind of an expression. */
  default R visit(Expression expression) {
    return switch (expression.eClass().getClassifierID()) {
      case AstPackage.LITERAL -> literal((Literal) expression);
      case AstPackage.REFERENCE -> reference((Reference) expression);
      case AstPackage.UNIT_PART -> unitPart((UnitPart) expression);
      case AstPackage.JOINED_NAME -> joinedName((JoinedName) expression);
      case AstPackage.GROUP -> group((Group) expression);
      case AstPackage.SIGNED -> signed((Signed) expression);
      case AstPackage.POWER -> power((Power) expression);
      case AstPackage.PRODUCT -> product((Product) expression);
      case AstPackage.SUM -> sum((Sum) expression);
      case AstPackage.COMPARISON -> comparison((Comparison) expression);
      case AstPackage.NOT -> not((Not) expression);
      case AstPackage.EQUIVALENCE -> equivalence((Equivalence) expression);
      case AstPackage.CONJUNCTION -> conjunction((Conjunction) expression);
      case AstPackage.DISJUNCTION -> disjunction((Disjunction) expression);
      case AstPackage.REPETITION -> repetition((Repetition) expression);
      case AstPackage.SLICE -> slice((Slice) expression);
      case AstPackage.WILDCARD -> wildcard((Wildcard) expression);
      case AstPackage.BLANK -> blank((Blank) expression);
      default -> throw new IllegalArgumentException(expression.eClass().getName());
    };
  }
}
