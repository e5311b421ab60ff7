package org.relmodel.dsl.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.relmodel.analysis.findings.ReductionHints;
import org.relmodel.analysis.model.Purpose;
import org.relmodel.analysis.model.Run;
import org.relmodel.analysis.model.Settings;
import org.relmodel.analysis.source.Diagnostic;
import org.relmodel.dsl.Models;
import org.relmodel.dsl.generator.model.CompiledModel;
import org.relmodel.dsl.model.RelmodelModel;
import org.relmodel.engine.RunContext;

/** The notes on the one line that keeps a model from a reduction. */
class ReductionHintsTest {
  private static List<Diagnostic> hints(CompiledModel model) {
    RunContext context = RunContext.standard();
    Run.OfSystem run =
        (Run.OfSystem)
            Models.resultOf(new RelmodelModel(model).runs(Settings.NONE, Purpose.GRAPH, context))
                .get(0);
    return ReductionHints.of(
        Models.resultOf(run.instances().at(Settings.NONE, Run.Demands.NONE, context))
            .rules()
            .orElseThrow(),
        context);
  }

  @ParameterizedTest
  @CsvSource({"RATE, 8", "GUARD, 8", "NEIGHBOUR, 8", "START, 2", "DEATH, 4", "POINTER, 5"})
  void aHintNamesTheLineThatTellsMembersApart(RandomSystems.Flaw flaw, int line) {
    CompiledModel model = Models.compile(new RandomSystems(1).symmetric(flaw));

    assertThat(hints(model))
        .filteredOn(it -> it.message().contains("members of A and B apart"))
        .extracting(it -> model.parsed().source().lineAt(it.span().offset()))
        .containsExactly(line);
  }

  @Test
  void aHintNamesTheLineThatCouplesTwoGroups() {
    CompiledModel model = Models.compile(new RandomSystems(1).rare(1));

    assertThat(hints(model))
        .filteredOn(it -> it.message().contains("independent"))
        .extracting(it -> model.parsed().source().text(it.span()))
        .singleElement()
        .asString()
        .contains("SUM(Q)");
  }
}
