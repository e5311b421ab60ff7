package org.relmodel.analysis.result;

import java.util.AbstractList;
import java.util.List;

/** The answers for each point of a request and, within it, for each run and time. */
public final class Answers extends AbstractList<Answer> implements Result {
  private final List<Answer> all;

  public Answers(List<Answer> all) {
    this.all = List.copyOf(all);
  }

  @Override
  public Answer get(int index) {
    return all.get(index);
  }

  @Override
  public int size() {
    return all.size();
  }
}
