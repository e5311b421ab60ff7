package org.relmodel.engine.simulation.network;

import java.util.Arrays;
import org.relmodel.engine.simulation.Clock;

/**
 * Numbered timers, each of which is set for one time or not at all: a binary heap that knows their
 * places.
 */
final class EventQueue {
  private static final int UNSET = -1;

  private final double horizon;
  private double[] times = new double[0];
  private double[] slips = new double[0];
  private int[] places = new int[0];
  private int[] heap = new int[0];
  private int timers;
  private int size;

  EventQueue(double horizon) {
    this.horizon = Clock.endOfInstant(horizon);
  }

  /** Adds some timers, and gives the number of the first. */
  int addTimers(int count) {
    timers += count;
    if (timers > heap.length) {
      times = new double[2 * timers];
      slips = new double[2 * timers];
      heap = new int[2 * timers];
      places = new int[2 * timers];
      Arrays.fill(places, UNSET);
    }
    return timers - count;
  }

  void clear() {
    while (size > 0) {
      places[heap[--size]] = UNSET;
    }
  }

  boolean isInMission(double time) {
    return time <= horizon;
  }

  /** A time past the end of the mission only unsets the timer. */
  void set(int timer, double time, double slip) {
    unset(timer);
    if (isInMission(time)) {
      times[timer] = time;
      slips[timer] = slip;
      settle(timer, size++);
    }
  }

  void unset(int timer) {
    int place = places[timer];
    if (place != UNSET) {
      places[timer] = UNSET;
      if (place < --size) {
        settle(heap[size], place);
      }
    }
  }

  /** Infinite if no timer is set. */
  double nextTime() {
    return size == 0 ? Double.POSITIVE_INFINITY : times[heap[0]];
  }

  double nextSlip() {
    return slips[heap[0]];
  }

  int takeNext() {
    int timer = heap[0];
    unset(timer);
    return timer;
  }

  /** Puts a timer into a hole, which first moves to where it belongs. */
  private void settle(int timer, int hole) {
    double time = times[timer];
    int place = hole;
    while (place > 0 && times[heap[(place - 1) / 2]] > time) {
      place = move((place - 1) / 2, place);
    }
    for (int child = 2 * place + 1; child < size; child = 2 * place + 1) {
      child += child + 1 < size && times[heap[child + 1]] < times[heap[child]] ? 1 : 0;
      if (times[heap[child]] >= time) {
        break;
      }
      place = move(child, place);
    }
    heap[place] = timer;
    places[timer] = place;
  }

  private int move(int from, int to) {
    heap[to] = heap[from];
    places[heap[to]] = to;
    return from;
  }
}
