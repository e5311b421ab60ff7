package org.relmodel.dsl.ide.structure;

import com.google.common.base.Strings;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.jspecify.annotations.Nullable;
import org.relmodel.analysis.model.Syntax;
import org.relmodel.analysis.source.Prose;
import org.relmodel.dsl.ast.Block;
import org.relmodel.dsl.ast.BlockName;
import org.relmodel.dsl.ast.Conditional;
import org.relmodel.dsl.ast.DeathIf;
import org.relmodel.dsl.ast.InputItem;
import org.relmodel.dsl.ast.Loop;
import org.relmodel.dsl.ast.LoopVariable;
import org.relmodel.dsl.ast.NamedBlock;
import org.relmodel.dsl.ast.Space;
import org.relmodel.dsl.ast.SpaceGroup;
import org.relmodel.dsl.ast.Start;
import org.relmodel.dsl.ast.Statement;
import org.relmodel.dsl.ast.SureText;
import org.relmodel.dsl.ast.Symbol;
import org.relmodel.dsl.ast.Transition;
import org.relmodel.dsl.generator.stages.BlockKind;
import org.relmodel.dsl.ide.Role;
import org.relmodel.dsl.ide.Snapshot;
import org.relmodel.dsl.ide.manual.Description;
import org.relmodel.dsl.syntax.Construct;
import org.relmodel.dsl.syntax.Nodes;
import org.relmodel.dsl.syntax.Trait;
import org.relmodel.engine.model.Span;

/** A declaration or a rule in the outline of a model. {@code head} is its name or its keyword. */
public record Outline(
    String name, String detail, Role role, Span span, Span head, List<Outline> children) {

  public static List<Outline> of(Snapshot snapshot) {
    return snapshot
        .foreignSyntax()
        .map(it -> ofEntries(it.outline()))
        .orElseGet(() -> inside(snapshot, snapshot.parsed().root()));
  }

  private static List<Outline> ofEntries(List<Syntax.Entry> entries) {
    return entries.stream()
        .map(
            it ->
                new Outline(
                    it.name(),
                    it.detail(),
                    Role.of(it.kind()),
                    it.span(),
                    it.head(),
                    ofEntries(it.children())))
        .toList();
  }

  /** The first {@code most} entries, and then one that stands for the rest. */
  public static List<Outline> truncated(List<Outline> entries, int most) {
    if (entries.size() <= most + 1) {
      return entries;
    }
    Outline next = entries.get(most);
    Outline rest =
        new Outline(
            "…",
            Prose.count(entries.size() - most, "more statement"),
            Role.KEYWORD,
            next.span.through(entries.get(entries.size() - 1).span),
            next.head,
            List.of());
    return Stream.concat(entries.stream().limit(most), Stream.of(rest)).toList();
  }

  private static List<Outline> inside(Snapshot snapshot, EObject parent) {
    List<Outline> entries = new ArrayList<>();
    for (EObject part : parent.eContents()) {
      if (isReplacedByItsContents(part)) {
        entries.addAll(inside(snapshot, part));
      } else if (part instanceof NamedBlock block) {
        entries.add(of(snapshot, block));
      } else if (part instanceof Symbol symbol && isListed(symbol)) {
        String detail =
            Description.summary(snapshot, symbol)
                .replaceFirst("^\\w+\\s*([=:]\\s*|$)|(?<=^INPUT) .*", "");
        entries.add(
            new Outline(
                symbol.getName(),
                detail,
                Role.of(snapshot, symbol),
                Nodes.span(part),
                Nodes.head(part),
                List.of()));
      } else if (part instanceof Statement statement && !(part instanceof SureText)) {
        entries.add(
            new Outline(
                title(statement),
                "",
                Role.KEYWORD,
                Nodes.span(part),
                Nodes.head(part),
                inside(snapshot, part)));
      }
    }
    return entries;
  }

  private static boolean isReplacedByItsContents(EObject part) {
    return part instanceof Statement statement
        ? Construct.of(statement).has(Trait.OUTLINED_BY_NAMES)
        : part instanceof Block || part instanceof InputItem || part instanceof SpaceGroup;
  }

  /** The name of a loop variable or of a block is shown in the entry of its statement. */
  private static boolean isListed(Symbol symbol) {
    return symbol.getName() != null
        && !(symbol instanceof LoopVariable || symbol instanceof BlockName);
  }

  private static Outline of(Snapshot snapshot, NamedBlock block) {
    String kind =
        switch (BlockKind.of(block).keyword()) {
          case FAULTTYPE -> "fault type";
          case UNITTYPE -> "unit type";
          case DUALMODE -> "dual-mode group";
          default -> BlockKind.of(block).keyword().name().toLowerCase(Locale.ROOT);
        };
    boolean isNamed = block.getHead() != null && !Strings.isNullOrEmpty(block.getHead().getName());
    return new Outline(
        isNamed ? block.getHead().getName() : "(no name)",
        kind,
        Role.BLOCK,
        Nodes.span(block),
        Nodes.head(isNamed ? block.getHead() : block),
        inside(snapshot, block));
  }

  private static String title(Statement statement) {
    String keyword = Construct.of(statement).firstToken().name();
    if (statement instanceof Conditional conditional) {
      return titleOf(keyword, conditional.getCondition());
    } else if (statement instanceof Loop loop) {
      return titleOf(keyword, loop.getVariable());
    } else if (statement instanceof DeathIf death) {
      return titleOf(keyword, death.getCondition());
    } else if (statement instanceof Transition transition) {
      return titleOf(keyword, transition.getDestination());
    }
    return statement instanceof Space || statement instanceof Start
        ? keyword
        : Description.shortened(Nodes.text(statement).replaceFirst("\\s*;$", ""));
  }

  private static String titleOf(String keyword, @Nullable EObject part) {
    return part == null ? keyword : Description.shortened(keyword + " " + Nodes.text(part)).strip();
  }
}
