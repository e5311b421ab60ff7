package org.relmodel.engine.walk;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.relmodel.engine.simulate.Notice;

/** A state, with all that a mission needs to know of it. */
final class Situation {
  final long[] state;

  /** Its cause of death, or {@link Graph#ALIVE}. */
  final int cause;

  final Move[] moves;
  final List<Notice> notices;

  /** For each move, its constant rate or 0; and their sum. */
  final double[] rates;

  final double totalRate;

  /** The same for the fractions of the recoveries. */
  final double[] fractions;

  final double totalFraction;

  /** The indices of the moves that have no constant rate. */
  final int[] timed;

  Situation(long[] state, int cause, List<Move> moves, List<Notice> notices) {
    this.state = state;
    this.cause = cause;
    this.moves = moves.toArray(Move[]::new);
    this.notices = notices;
    rates = moves.stream().mapToDouble(Move::rate).toArray();
    totalRate = Arrays.stream(rates).sum();
    fractions = moves.stream().mapToDouble(it -> it.fraction).toArray();
    totalFraction = Arrays.stream(fractions).sum();
    timed = IntStream.range(0, rates.length).filter(at -> rates[at] == 0).toArray();
  }
}
