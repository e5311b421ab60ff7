package org.relmodel.engine.simulation.network;

import java.util.Arrays;
import org.relmodel.engine.simulation.Clock;

/**
 * A priority queue of numbered timers, each of which is set for at most one time. It is an indexed
 * binary heap.
 */
final class EventQueue {
  private static final int UNSET = -1;

  private final double horizon;
  private double[] times = new double[0];
  private double[] residuals = new double[0];
  private int[] positions = new int[0];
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
      residuals = new double[2 * timers];
      heap = new int[2 * timers];
      positions = new int[2 * timers];
      Arrays.fill(positions, UNSET);
    }
    return timers - count;
  }

  void clear() {
    while (size > 0) {
      positions[heap[--size]] = UNSET;
    }
  }

  boolean isInMission(double time) {
    return time <= horizon;
  }

  /** A time past the end of the mission only unsets the timer. */
  void set(int timer, double time, double residual) {
    unset(timer);
    if (isInMission(time)) {
      times[timer] = time;
      residuals[timer] = residual;
      sift(timer, size++);
    }
  }

  void unset(int timer) {
    int position = positions[timer];
    if (position != UNSET) {
      positions[timer] = UNSET;
      if (position < --size) {
        sift(heap[size], position);
      }
    }
  }

  /** Infinite if no timer is set. */
  double nextTime() {
    return size == 0 ? Double.POSITIVE_INFINITY : times[heap[0]];
  }

  double nextResidual() {
    return residuals[heap[0]];
  }

  int takeNext() {
    int timer = heap[0];
    unset(timer);
    return timer;
  }

  /** Places a timer in the heap, sifting it up or down from a vacant position. */
  private void sift(int timer, int hole) {
    double time = times[timer];
    int position = hole;
    while (position > 0 && times[heap[(position - 1) / 2]] > time) {
      position = move((position - 1) / 2, position);
    }
    for (int child = 2 * position + 1; child < size; child = 2 * position + 1) {
      child += child + 1 < size && times[heap[child + 1]] < times[heap[child]] ? 1 : 0;
      if (times[heap[child]] >= time) {
        break;
      }
      position = move(child, position);
    }
    heap[position] = timer;
    positions[timer] = position;
  }

  private int move(int from, int to) {
    heap[to] = heap[from];
    positions[heap[to]] = to;
    return from;
  }
}
