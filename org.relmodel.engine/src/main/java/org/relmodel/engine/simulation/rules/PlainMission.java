package org.relmodel.engine.simulation.rules;

import org.relmodel.engine.distribution.Distribution;
import org.relmodel.engine.distribution.Lifetime;
import org.relmodel.engine.distribution.RandomStream;
import org.relmodel.engine.simulation.MissionStatistics;

/** Missions that are sampled without any biasing. */
public final class PlainMission extends RuleMission {
  private final double[] starts;

  public PlainMission(StateCache states, double horizon, RandomStream stream) {
    super(states, horizon, stream);
    starts =
        states.model.starts().stream().mapToDouble(it -> it.probability().doubleValue()).toArray();
  }

  @Override
  protected int start() {
    return starts.length == 1 ? 0 : stream.choose(starts, 1);
  }

  @Override
  protected int chooseRecovery(VisitedState current) {
    return stream.choose(current.fractions, current.totalFraction);
  }

  @Override
  protected double drawAhead(int rule, Distribution distribution) {
    return distribution.draw(stream);
  }

  @Override
  protected int advance(VisitedState current, MissionStatistics statistics) {
    double soonest = stream.exponential() / current.totalRate;
    int ageing = NONE;
    for (int at : current.timed) {
      if (current.moves[at].origin == Move.Origin.MISSION) {
        double duration =
            ((Lifetime) current.moves[at].distribution)
                .durationFor(clock.now(), stream.exponential());
        ageing = duration < soonest ? at : ageing;
        soonest = Math.min(soonest, duration);
      }
    }
    int due = firstDue(current);
    if (!(soonest < timeTo(current, due))) {
      return advanceToDue(current, due);
    }
    clock.advance(soonest);
    return ageing == NONE ? stream.choose(current.rates, current.totalRate) : ageing;
  }

  @Override
  protected double weight() {
    return 1;
  }
}
