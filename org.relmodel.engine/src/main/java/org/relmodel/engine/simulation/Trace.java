package org.relmodel.engine.simulation;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;
import org.relmodel.engine.model.Span;

/**
 * The events of one mission.
 *
 * @param omitted how many were left out of the middle of a long one
 */
public record Trace(long mission, List<Event> events, long omitted) {
  /** The number of events that are kept from each end of a mission. */
  public static final int KEPT = 5000;

  /** What happened, and the part of the model that made it happen. */
  public record Event(double time, String text, Span span) {}

  /** Collects the events of a trace. */
  static final class Recorder {
    private final List<Event> first = new ArrayList<>();
    private final Deque<Event> last = new ArrayDeque<>();
    private long omitted;

    void add(Event event) {
      (first.size() < KEPT ? first : last).add(event);
      if (last.size() > KEPT) {
        last.remove();
        omitted++;
      }
    }

    Trace finish(long mission) {
      return new Trace(mission, Stream.concat(first.stream(), last.stream()).toList(), omitted);
    }
  }
}
