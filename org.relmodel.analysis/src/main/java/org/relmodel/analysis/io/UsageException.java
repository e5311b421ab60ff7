package org.relmodel.analysis.io;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.Objects;

/** A request cannot be carried out as it was given. The message is written for users. */
public final class UsageException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public UsageException(String message) {
    super(message);
  }

  /** A file could not be read or written; {@code action} is that verb. */
  public static UsageException forFile(String action, Object file, IOException failure) {
    String reason;
    if (failure instanceof NoSuchFileException) {
      reason = action.equals("read") ? "there is no such file" : "there is no such folder";
    } else if (failure instanceof AccessDeniedException) {
      reason = "permission denied";
    } else if (failure instanceof FileSystemException detailed) {
      reason = Objects.toString(detailed.getReason(), "the file system refused");
    } else {
      reason = Objects.toString(failure.getMessage(), "the file system refused");
    }
    return new UsageException("cannot %s %s: %s".formatted(action, file, reason));
  }
}
