package org.relmodel.dsl.analysis;

import java.util.List;
import java.util.Random;
import org.relmodel.analysis.model.LoadedModel;
import org.relmodel.analysis.model.Settings;
import org.relmodel.analysis.query.Analyses;
import org.relmodel.analysis.query.Solve;
import org.relmodel.analysis.request.Extra;
import org.relmodel.analysis.request.SolveRequest;
import org.relmodel.analysis.result.Answer;
import org.relmodel.analysis.result.Answers;
import org.relmodel.analysis.result.Explanation;
import org.relmodel.analysis.source.Outcome;
import org.relmodel.analysis.source.SourceText;
import org.relmodel.dsl.Models;
import org.relmodel.dsl.model.StandardFormats;
import org.relmodel.engine.RunContext;
import org.relmodel.engine.solution.Method;

/** Short ways for tests to ask what lies behind an answer. */
final class Explained {
  private Explained() {}

  static Outcome<Answers> run(String text, Extra extra, Settings settings) {
    SolveRequest request =
        new SolveRequest(List.of(settings), List.of(), 1e-10, Method.AUTO).with(extra);
    LoadedModel model =
        StandardFormats.ALL.load(
            new SourceText("test", text.replace("$", Models.PRELUDE).replace('¶', '\n')),
            (name, reader) -> reader,
            RunContext.standard());
    return Analyses.run(model, new Solve(request), RunContext.standard());
  }

  static Answer answer(String text) {
    return Models.resultOf(run(text, Extra.EXPLANATION, Settings.NONE)).get(0);
  }

  static Explanation of(String text) {
    return answer(text).explanation().orElseThrow();
  }

  /**
   * A few states with rates from 1E-4 to 1E4, loops and parallel rules. Each rate is a constant of
   * its own.
   */
  static String randomChain(Random random, int states) {
    StringBuilder text =
        new StringBuilder("SPACE = (S: 0..%s); START = (0); DEATHIF S = %1$s;".formatted(states));
    for (int rule = 0; rule < 2 * states; rule++) {
      int from = rule % states;
      text.append(
          "R%s = %sE%s; IF S = %s TRANTO S = %s BY R%1$s;"
              .formatted(
                  rule,
                  1 + random.nextInt(9),
                  random.nextInt(8) - 4,
                  from,
                  rule < states ? from + 1 : random.nextInt(states + 1)));
    }
    return text.toString();
  }
}
