package org.relmodel.dsl.syntax;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Sets;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.antlr.runtime.ANTLRStringStream;
import org.eclipse.emf.ecore.EClass;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.AbstractElement;
import org.eclipse.xtext.AbstractRule;
import org.eclipse.xtext.Action;
import org.eclipse.xtext.Alternatives;
import org.eclipse.xtext.Assignment;
import org.eclipse.xtext.CrossReference;
import org.eclipse.xtext.EcoreUtil2;
import org.eclipse.xtext.Grammar;
import org.eclipse.xtext.GrammarUtil;
import org.eclipse.xtext.Group;
import org.eclipse.xtext.Keyword;
import org.eclipse.xtext.ParserRule;
import org.eclipse.xtext.RuleCall;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.relmodel.analysis.source.Code;
import org.relmodel.analysis.source.Diagnostic;
import org.relmodel.dsl.Models;
import org.relmodel.dsl.ast.AstPackage;
import org.relmodel.dsl.ast.Statement;

/** Holds the table of statements to the grammar, and to the files of the VS Code extension. */
class ConstructTest {
  private static final Grammar GRAMMAR =
      GrammarUtil.getGrammar(NodeModelUtils.getNode(Models.parse("").root()).getGrammarElement());

  /**
   * The TextMate grammar cannot tell these from names, so only the language server colours them.
   */
  private static final Set<TokenKind> COLOURED_BY_THE_SERVER =
      Set.of(TokenKind.AT, TokenKind.STOP, TokenKind.BEHAVIOR);

  @Test
  void everyStatementOfTheGrammarHasARow() {
    List<EClass> classes =
        EcoreUtil2.typeSelect(AstPackage.eINSTANCE.getEClassifiers(), EClass.class);
    List<String> statements =
        classes.stream()
            .filter(AstPackage.Literals.STATEMENT::isSuperTypeOf)
            .filter(it -> classes.stream().noneMatch(other -> other.getESuperTypes().contains(it)))
            .map(EClass::getName)
            .toList();

    assertThat(Arrays.stream(Construct.values()).map(it -> it.type().getSimpleName()).distinct())
        .containsExactlyInAnyOrderElementsOf(statements);
  }

  @Test
  void everyKeywordOfTheGrammarHasAKindOfToken() {
    assertThat(words(GRAMMAR).stream().map(ConstructTest::kindOf).distinct())
        .containsExactlyInAnyOrderElementsOf(TokenKind.KEYWORDS);
  }

  @ParameterizedTest
  @EnumSource
  void theRowsOfAClassBeginAsItsRuleDoes(Construct construct) {
    List<Construct> rows =
        Arrays.stream(Construct.values()).filter(it -> it.type().equals(construct.type())).toList();

    assertThat(firstTokens(ruleOf(construct).getAlternatives()))
        .containsExactlyInAnyOrderElementsOf(rows.stream().map(Construct::firstToken).toList());
    assertThat(rows).allSatisfy(it -> assertThat(it.places()).isEqualTo(construct.places()));
  }

  @ParameterizedTest
  @EnumSource
  void theKeywordsOfABlockAreThoseAroundItsBodies(Construct construct) {
    List<String> parts =
        EcoreUtil2.eAllContentsAsList(ruleOf(construct)).stream()
            .map(
                it ->
                    it instanceof Keyword keyword
                        ? keyword.getValue()
                        : it instanceof RuleCall call ? call.getRule().getName() : "")
            .filter(it -> it.matches("[A-Z_]+|Block") && !it.equals("ID"))
            .toList();
    List<String> expected =
        Stream.of(
                construct.opener().map(it -> it + " Block"),
                construct.divider().map(it -> it + " Block"),
                construct.end().map(TokenKind::name))
            .flatMap(Optional::stream)
            .toList();

    if (parts.contains("Block")) {
      assertThat(String.join(" ", parts.subList(parts.indexOf("Block") - 1, parts.size())))
          .isEqualTo(String.join(" ", expected));
    } else {
      assertThat(expected).isEmpty();
    }
  }

  @ParameterizedTest
  @EnumSource
  void theClausesOfAStatementAreKeywordsOfItsRule(Construct construct) {
    AbstractRule rule = ruleOf(construct);
    Set<String> keywords = words(rule);
    GrammarUtil.containedRuleCalls(rule).forEach(call -> keywords.addAll(words(call.getRule())));

    assertThat(keywords).containsAll(construct.clauses());
  }

  @Test
  void aParsedStatementFindsItsRowWhateverItsSpelling() {
    List<Statement> statements =
        Models.parse("prunif A; PRUNEIF A; DEATHIF A; IMPLICT B[N] = 1; C = 2; \"x\"")
            .root()
            .getBody()
            .getStatements();

    assertThat(statements.stream().map(Construct::of))
        .containsExactly(
            Construct.PRUNEIF,
            Construct.PRUNEIF,
            Construct.DEATHIF,
            Construct.IMPLICIT,
            Construct.DEFINITION,
            Construct.SURE_TEXT);
  }

  @Test
  void aMisplacedStatementIsNamedByItsKeywordEvenIfThatIsMisspelt() {
    assertThat(Models.compile("RECROD x = 1;").diagnostics())
        .filteredOn(it -> it.code() == Code.MISPLACED)
        .extracting(Diagnostic::message)
        .containsExactly("RECORD can stand only inside a UNITTYPE");
  }

  @Test
  void aShortUnknownWordIsNotTakenForIf() {
    assertThat(Models.compile("DIF 1;").diagnostics())
        .extracting(Diagnostic::code)
        .containsExactly(Code.SYNTAX);
  }

  @Test
  void theTextMateGrammarColoursTheKeywordsOfStatements() throws IOException {
    List<Pattern> patterns =
        json("syntaxes/relmodel.json").getAsJsonArray("patterns").asList().stream()
            .map(JsonElement::getAsJsonObject)
            .filter(it -> it.get("name").getAsString().startsWith("keyword."))
            .map(it -> Pattern.compile(it.get("match").getAsString()))
            .toList();

    assertThat(
            TokenKind.KEYWORDS.stream()
                .filter(
                    keyword ->
                        patterns.stream()
                            .anyMatch(it -> it.matcher(keyword + " name").lookingAt())))
        .containsExactlyInAnyOrderElementsOf(
            Sets.difference(
                Sets.union(TokenKind.RESERVED, TokenKind.STATEMENT_BOUNDARIES),
                COLOURED_BY_THE_SERVER));
  }

  @Test
  void visualStudioCodeIndentsTheBlocksOfTheTable() throws IOException {
    Pattern increase = indentationRule("increaseIndentPattern");
    Pattern decrease = indentationRule("decreaseIndentPattern");

    assertThat(
            TokenKind.KEYWORDS.stream()
                .filter(
                    it ->
                        increase.matcher(it.name()).find()
                            || increase.matcher(it + " name").find()))
        .containsExactlyInAnyOrderElementsOf(TokenKind.BLOCK_STARTS);
    assertThat(TokenKind.KEYWORDS.stream().filter(it -> decrease.matcher(it.name()).find()))
        .containsExactlyInAnyOrderElementsOf(TokenKind.BLOCK_ENDS);
  }

  private static Pattern indentationRule(String name) throws IOException {
    return Pattern.compile(
        json("language-configuration.json")
            .getAsJsonObject("indentationRules")
            .getAsJsonObject(name)
            .get("pattern")
            .getAsString());
  }

  private static JsonObject json(String file) throws IOException {
    return JsonParser.parseString(Files.readString(Path.of("../vscode", file))).getAsJsonObject();
  }

  private static AbstractRule ruleOf(Construct construct) {
    return GrammarUtil.findRuleForName(GRAMMAR, construct.type().getSimpleName());
  }

  /** The keywords, but not the signs, in the parser rules of a part of the grammar. */
  private static Set<String> words(EObject part) {
    return EcoreUtil2.getAllContentsOfType(part, Keyword.class).stream()
        .filter(it -> GrammarUtil.containingParserRule(it) != null)
        .map(Keyword::getValue)
        .filter(it -> it.matches("[A-Z_]+"))
        .collect(Collectors.toCollection(HashSet::new));
  }

  private static TokenKind kindOf(String keyword) {
    return TokenKind.of(
        new ModelLexer(new ANTLRStringStream(keyword), new SyntaxReport()).nextToken().getType());
  }

  /** The tokens that an element can begin with. No statement begins with an optional element. */
  private static Set<TokenKind> firstTokens(AbstractElement element) {
    if (element instanceof Keyword keyword) {
      return Set.of(kindOf(keyword.getValue()));
    } else if (element instanceof Assignment assignment) {
      return firstTokens(assignment.getTerminal());
    } else if (element instanceof CrossReference reference) {
      return firstTokens(reference.getTerminal());
    } else if (element instanceof Alternatives alternatives) {
      return alternatives.getElements().stream()
          .flatMap(it -> firstTokens(it).stream())
          .collect(Collectors.toSet());
    } else if (element instanceof Group group) {
      return firstTokens(
          group.getElements().stream()
              .filter(it -> !(it instanceof Action))
              .findFirst()
              .orElseThrow());
    }
    AbstractRule rule = ((RuleCall) element).getRule();
    return rule instanceof ParserRule
        ? firstTokens(rule.getAlternatives())
        : Set.of(rule.getName().equals("ID") ? TokenKind.NAME : TokenKind.valueOf(rule.getName()));
  }
}
