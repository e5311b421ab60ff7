package org.relmodel.dsl.ide.manual;

import org.relmodel.dsl.syntax.TokenKind;
import org.relmodel.engine.distribution.DistributionFamily;

/** The editors' documentation of the keywords of networks, and of distributions, in Markdown. */
final class NetworkManual {
  private NetworkManual() {}

  static String of(TokenKind keyword) {
    return switch (keyword) {
      case LINK ->
          "`LINK ok = 1, reading = (0, 0);` declares links, each with its first value: one number, or a vector.";
      case UNITTYPE, ENDUNITTYPE ->
          "`UNITTYPE name ... BEHAVIOR ... ENDUNITTYPE;` says what ports, memory and faults a kind of unit has, and what it does.";
      case INPUTS ->
          "`INPUTS a, b;` names ports that read links. The unit runs when one changes, unless it is bound as PASSIVE.";
      case OUTPUTS ->
          "`OUTPUTS y;` names ports that drive links. Assigning one schedules a change, which cancels those due later.";
      case MEMORY ->
          "`MEMORY count = 0;` declares numbers that each unit keeps for a mission. UNIT can give them other first values.";
      case BEHAVIOR ->
          "What the unit does at time 0, and whenever an input, a fault or its type changes.";
      case STOP, RUN ->
          "`STOP;` ends the mission, as survived. `STOP RUN;` makes this mission the last.";
      case RECORD ->
          "`RECORD name = value;` gathers values over all missions into a count, a mean, a spread and a histogram.";
      case UNIT ->
          "`UNIT name: type (port = link, memory = value);` makes one unit, and binds each of its ports.";
      case AT, SET ->
          "`AT 5 SET link = value;`, `AT 5 SET unit.fault = count;`, `AT 5 SET unit: type;` and `AT 5 STOP;` happen in every mission.";
      case AFTER ->
          "`AFTER law` is a delay that is drawn each time, and `AFTER 2` a fixed one. In a rule, its clock runs for as long as the rule stays enabled.";
      case ONCE -> "`AFTER ONCE law` draws the delay once for a whole mission.";
      case OCCURS ->
          "`OCCURS law` is the time until a sound copy of the fault turns active. Without it, only AT can do that.";
      case LASTS ->
          "`LASTS law` is the time for which a copy stays active. Without it, the fault is permanent.";
      case COPIES ->
          "`COPIES 16` makes so many independent copies of the fault. Its name then counts those that are active.";
      case INITIALLY -> "`INITIALLY 1` makes so many copies of the fault active at time 0.";
      case PASSIVE ->
          "The unit can read this input, but a change of it does not make the unit run.";
      default -> throw new IllegalArgumentException(keyword + " is no keyword");
    };
  }

  static String of(DistributionFamily family) {
    return switch (family) {
      case EXPONENTIAL -> about("A constant rate. Survival", "EXP(-rate*t)", "1/rate");
      case WEIBULL ->
          about(
              "Wear if the shape is above 1, and early failure if it is below. Survival",
              "EXP(-rate * t**shape)",
              "GAM(1 + 1/shape) / rate**(1/shape)");
      case GAMMA ->
          about(
              "Density", "rate**order * t**(order - 1) * EXP(-rate*t) / GAM(order)", "order/rate");
      case ERLANG ->
          about(
              "So many exponential phases in a row. Density",
              "rate**order * t**(order - 1) * EXP(-rate*t) / FACT(order - 1)",
              "order/rate");
      case BETA ->
          about(
              "Within 0..1. Density in proportion to",
              "t**(a - 1) * (1 - t)**(b - 1)",
              "a/(a + b)");
      case BINOMIAL ->
          about(
              "A step for each success among the trials. Probability of k steps",
              "COMB(trials, k) * p**k * (1 - p)**(trials - k)",
              "step*trials*p");
      case PASCAL ->
          about(
              "A step for each trial up to the first success. Probability of k steps",
              "p * (1 - p)**(k - 1)",
              "step/p");
      case NORMAL ->
          "Drawn again while it is negative. Density in proportion to: `EXP(-((t - mean)/sd)**2 / 2)`. So its true mean is above `mean`, unless that lies several `sd` above 0.";
      case LOGNORMAL ->
          about(
              "Its logarithm is normal. Density in proportion to",
              "EXP(-((LN(t) - mu)/sigma)**2 / 2) / t",
              "EXP(mu + sigma**2/2)");
      case UNIFORM -> about("Density between its ends", "1/(high - low)", "(low + high)/2");
      case CONSTANT -> about("Always", "t", "t");
    };
  }

  private static String about(String what, String formula, String mean) {
    return "%s: `%s`. Mean: `%s`.".formatted(what, formula, mean);
  }
}
