package org.relmodel.dsl.syntax;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.relmodel.dsl.ast.Statement;

/**
 * Builds one row of {@link Construct}. Keywords are spelt as in the grammar. They are strings
 * because {@link TokenKind} computes its sets from the table, so the table cannot be initialised
 * from it.
 */
final class Row {
  final Class<? extends Statement> type;
  final Set<Place> places = EnumSet.noneOf(Place.class);
  final Set<Trait> traits = EnumSet.noneOf(Trait.class);
  final Set<ModelKind> modelKinds = EnumSet.noneOf(ModelKind.class);
  final List<String> clauses = new ArrayList<>();
  String firstToken = "";
  String otherSpelling = "";
  String opener = "";
  String divider = "";
  String end = "";

  private Row(Class<? extends Statement> type) {
    this.type = type;
  }

  /** A statement that can stand in the given places. */
  static Row statement(Class<? extends Statement> type, Place... places) {
    return new Row(type).alsoIn(places);
  }

  /** A statement of the top level, which is compiled in source order before the rules. */
  static Row declaration(Class<? extends Statement> type) {
    return statement(type, Place.TOP_LEVEL);
  }

  /** A statement that can stand at the top level, and inside IF and FOR. */
  static Row rule(Class<? extends Statement> type) {
    return statement(type, Place.TOP_LEVEL, Place.RULE_BLOCK).with(Trait.RULE);
  }

  Row alsoIn(Place... more) {
    places.addAll(List.of(more));
    return this;
  }

  Row with(Trait... more) {
    traits.addAll(List.of(more));
    return this;
  }

  /** The models in which completion proposes it, at the top level and inside IF and FOR. */
  Row proposedFor(ModelKind... kinds) {
    modelKinds.addAll(List.of(kinds));
    return this;
  }

  /** The {@link TokenKind} that it begins with, if that is not the name of the row. */
  Row beginsWith(String token) {
    firstToken = token;
    return this;
  }

  Row alsoSpelt(String keyword) {
    otherSpelling = keyword;
    return this;
  }

  /**
   * The keywords that a misspelt word is corrected to where it follows a value in the statement.
   */
  Row clauses(String... keywords) {
    clauses.addAll(List.of(keywords));
    return this;
  }

  /** Makes it a block. */
  Row endsWith(String keyword) {
    end = keyword;
    return this;
  }

  /** The keyword that opens the block's body, if that is not its first. */
  Row opensWith(String keyword) {
    opener = keyword;
    return this;
  }

  /** The keyword that ends the block's first part and opens its second. */
  Row dividedBy(String keyword) {
    divider = keyword;
    return this;
  }
}
