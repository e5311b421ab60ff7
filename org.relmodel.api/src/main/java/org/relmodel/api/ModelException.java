package org.relmodel.api;

import static java.util.stream.Collectors.joining;

import java.util.List;

/** There is no answer: a file cannot be read, the model has a mistake, or a limit was met. */
public final class ModelException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final transient List<Message> errors;

  ModelException(String reason) {
    super(reason);
    errors = List.of();
  }

  ModelException(List<Message> errors) {
    super(errors.stream().limit(3).map(Message::toString).collect(joining("\n")));
    this.errors = errors;
  }

  /** {@return the mistakes with their places; none if the cause lies outside the text} */
  public List<Message> errors() {
    return errors;
  }
}
