package org.relmodel.engine.simulation.rules;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.relmodel.engine.simulation.MissionWarning;

/** A state, with all that a mission needs to know of it. */
public final class VisitedState {
  public final long[] state;

  /** Its cause of death, or {@link Graph#ALIVE}. */
  final int cause;

  public final Move[] moves;
  final List<MissionWarning> warnings;

  /** For each move, its constant rate or 0; and their sum. */
  final double[] rates;

  public final double totalRate;

  /** The same for the fractions of the recoveries. */
  public final double[] fractions;

  public final double totalFraction;

  /** The indices of the moves that have no constant rate. */
  public final int[] timed;

  VisitedState(long[] state, int cause, List<Move> moves, List<MissionWarning> warnings) {
    this.state = state;
    this.cause = cause;
    this.moves = moves.toArray(Move[]::new);
    this.warnings = warnings;
    rates = moves.stream().mapToDouble(Move::rate).toArray();
    totalRate = Arrays.stream(rates).sum();
    fractions = moves.stream().mapToDouble(it -> it.fraction).toArray();
    totalFraction = Arrays.stream(fractions).sum();
    timed = IntStream.range(0, rates.length).filter(at -> rates[at] == 0).toArray();
  }
}
