package org.relmodel.engine.walk;

import org.relmodel.engine.law.Distribution;
import org.relmodel.engine.law.Lifetime;
import org.relmodel.engine.law.RandomStream;
import org.relmodel.engine.simulate.MissionStatistics;

/** Missions as they come. */
final class PlainWalk extends Walk {
  private final double[] starts;

  PlainWalk(Situations situations, double horizon, RandomStream stream) {
    super(situations, horizon, stream);
    starts =
        situations.model.starts().stream()
            .mapToDouble(it -> it.probability().doubleValue())
            .toArray();
  }

  @Override
  int start() {
    return starts.length == 1 ? 0 : stream.choose(starts, 1);
  }

  @Override
  int chooseRecovery(Situation here) {
    return stream.choose(here.fractions, here.totalFraction);
  }

  @Override
  double drawAhead(int rule, Distribution law) {
    return law.draw(stream);
  }

  @Override
  int advance(Situation here, MissionStatistics log) {
    double soonest = stream.exponential() / here.totalRate;
    int ageing = NONE;
    for (int at : here.timed) {
      if (here.moves[at].origin == Move.Origin.MISSION) {
        double stretch = ((Lifetime) here.moves[at].law).stretch(clock.now(), stream.exponential());
        ageing = stretch < soonest ? at : ageing;
        soonest = Math.min(soonest, stretch);
      }
    }
    int due = firstDue(here);
    if (!(soonest < timeTo(here, due))) {
      return ring(here, due);
    }
    clock.advance(soonest);
    return ageing == NONE ? stream.choose(here.rates, here.totalRate) : ageing;
  }

  @Override
  double weight() {
    return 1;
  }
}
