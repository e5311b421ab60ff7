package org.relmodel.report.json;

import com.google.common.collect.Lists;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.relmodel.analysis.model.NamedConstant;
import org.relmodel.analysis.result.Explanation;
import org.relmodel.analysis.result.Sensitivity;
import org.relmodel.engine.numerics.Probability;
import org.relmodel.report.figure.ElasticityText;
import org.relmodel.report.figure.PathText;

/** The fields that an explanation adds to an answer. */
record ExplanationJson(
    Map<String, Double> elasticities,
    List<ConstantJson> constants,
    List<String> fixedConstants,
    List<PathJson> paths,
    double pathsCover) {
  record ConstantJson(
      String name,
      int line,
      Optional<String> file,
      double value,
      double elasticity,
      String figure,
      double lower,
      double upper) {}

  /** A path whose probability is only a lower limit has no upper end. */
  record PathJson(
      List<Map<String, Long>> states,
      double probability,
      double lower,
      double upper,
      String figure,
      String cause,
      int line,
      Optional<String> file,
      long count,
      List<StepJson> steps) {}

  record StepJson(int line, Optional<String> file, String rule, String change) {}

  static ExplanationJson of(Explanation explanation, Probability total) {
    Sensitivity sensitivity = explanation.sensitivity();
    return new ExplanationJson(
        Json.fields(
            sensitivity.elasticities(), it -> it.constant().name(), Sensitivity.Elasticity::value),
        Lists.transform(sensitivity.elasticities(), ExplanationJson::constant),
        Lists.transform(sensitivity.lacking(), NamedConstant::name),
        Lists.transform(explanation.paths(), it -> path(it, explanation.names())),
        total.value() > 0 ? Math.min(1, explanation.covered().value() / total.value()) : 0);
  }

  private static ConstantJson constant(Sensitivity.Elasticity elasticity) {
    NamedConstant constant = elasticity.constant();
    return new ConstantJson(
        constant.name(),
        constant.line(),
        constant.place().includedFile(),
        constant.value().doubleValue(),
        elasticity.value(),
        ElasticityText.figure(elasticity),
        elasticity.quantity().lower(),
        elasticity.quantity().upper());
  }

  private static PathJson path(Explanation.Path path, List<String> names) {
    Probability probability = path.probability();
    return new PathJson(
        Stream.concat(Stream.of(path.start()), path.steps().stream().map(Explanation.Step::state))
            .map(it -> Json.zipped(names, it))
            .toList(),
        probability.value(),
        probability.lower(),
        path.isLowerBound() ? Double.NaN : probability.upper(),
        PathText.figure(path),
        path.end().cause().label(),
        path.end().line(),
        path.end().place().includedFile(),
        path.count(),
        Lists.transform(
            path.steps(),
            it ->
                new StepJson(
                    it.place().line(), it.place().includedFile(), it.rule(), it.change())));
  }
}
