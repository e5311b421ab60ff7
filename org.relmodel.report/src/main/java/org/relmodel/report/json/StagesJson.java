package org.relmodel.report.json;

import com.google.common.collect.Lists;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.relmodel.analysis.result.Breakdown;

/** The fields that stages add to an answer. */
record StagesJson(
    Map<String, Double> kinds, List<RowJson> byStage, @Inline Optional<SumsJson> sums) {
  record RowJson(List<String> stages, @Inline Map<String, Double> kinds) {}

  record SumsJson(double pStarSum, double qSum, Optional<List<FaultVectorJson>> faultVectors) {}

  static StagesJson of(Breakdown breakdown) {
    List<String> stages = breakdown.whole().stages();
    return new StagesJson(
        kinds(breakdown.whole()),
        Lists.transform(breakdown.rows(), row -> new RowJson(row.stages(), kinds(row))),
        breakdown
            .sums()
            .map(
                it ->
                    new SumsJson(
                        it.pStarSum(),
                        it.qSum(),
                        Json.ifAny(
                            Lists.transform(
                                it.vectors(), vector -> FaultVectorJson.of(vector, stages))))));
  }

  private static Map<String, Double> kinds(Breakdown.Row row) {
    return Json.fields(Breakdown.KINDS, JsonTree::nameOf, kind -> row.of(kind).value());
  }
}
