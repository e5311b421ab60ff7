package org.relmodel.engine.simulation.rules;

import org.relmodel.engine.distribution.Distribution;
import org.relmodel.engine.distribution.Lifetime;
import org.relmodel.engine.distribution.RandomStream;
import org.relmodel.engine.simulation.MissionStatistics;

/** Missions as they come. */
public final class PlainMission extends RuleMission {
  private final double[] starts;

  public PlainMission(StateCache situations, double horizon, RandomStream stream) {
    super(situations, horizon, stream);
    starts =
        situations.model.starts().stream()
            .mapToDouble(it -> it.probability().doubleValue())
            .toArray();
  }

  @Override
  protected int start() {
    return starts.length == 1 ? 0 : stream.choose(starts, 1);
  }

  @Override
  protected int chooseRecovery(VisitedState here) {
    return stream.choose(here.fractions, here.totalFraction);
  }

  @Override
  protected double drawAhead(int rule, Distribution law) {
    return law.draw(stream);
  }

  @Override
  protected int advance(VisitedState here, MissionStatistics log) {
    double soonest = stream.exponential() / here.totalRate;
    int ageing = NONE;
    for (int at : here.timed) {
      if (here.moves[at].origin == Move.Origin.MISSION) {
        double stretch =
            ((Lifetime) here.moves[at].law).durationFor(clock.now(), stream.exponential());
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
  protected double weight() {
    return 1;
  }
}
