package org.relmodel.analysis.result;

import com.google.common.collect.ForwardingList;
import java.util.List;

/** The answers for each point of a request and, within it, for each run and time. */
public final class Answers extends ForwardingList<Answer> implements Result {
  private final List<Answer> all;

  public Answers(List<Answer> all) {
    this.all = List.copyOf(all);
  }

  @Override
  protected List<Answer> delegate() {
    return all;
  }
}
