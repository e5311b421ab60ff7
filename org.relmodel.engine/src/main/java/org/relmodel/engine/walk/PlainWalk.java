package org.relmodel.engine.walk;

import org.relmodel.engine.law.Dice;
import org.relmodel.engine.law.Distribution;
import org.relmodel.engine.law.Lifetime;
import org.relmodel.engine.simulate.Logbook;

/** Missions as they come. */
final class PlainWalk extends Walk {
  private final double[] starts;

  PlainWalk(Situations situations, double horizon, Dice dice) {
    super(situations, horizon, dice);
    starts =
        situations.model.starts().stream()
            .mapToDouble(it -> it.probability().doubleValue())
            .toArray();
  }

  @Override
  int start() {
    return starts.length == 1 ? 0 : dice.choose(starts, 1);
  }

  @Override
  int chooseRecovery(Situation here) {
    return dice.choose(here.fractions, here.totalFraction);
  }

  @Override
  double drawAhead(int rule, Distribution law) {
    return law.draw(dice);
  }

  @Override
  int advance(Situation here, Logbook log) {
    double soonest = dice.exponential() / here.totalRate;
    int ageing = NONE;
    for (int at : here.timed) {
      if (here.moves[at].origin == Move.Origin.MISSION) {
        double stretch = ((Lifetime) here.moves[at].law).stretch(clock.now(), dice.exponential());
        ageing = stretch < soonest ? at : ageing;
        soonest = Math.min(soonest, stretch);
      }
    }
    int due = firstDue(here);
    if (!(soonest < timeTo(here, due))) {
      return ring(here, due);
    }
    clock.advance(soonest);
    return ageing == NONE ? dice.choose(here.rates, here.totalRate) : ageing;
  }

  @Override
  double weight() {
    return 1;
  }
}
