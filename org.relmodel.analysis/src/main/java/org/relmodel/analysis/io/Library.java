package org.relmodel.analysis.io;

import org.relmodel.analysis.source.SourceText;

/** Finds the files that a model names. */
public interface Library {
  /** For a text that has no place on a disk. */
  Library NONE =
      (name, reader) -> {
        throw new UsageException(
            "READ cannot find " + name + " until this text is saved in a folder");
      };

  /**
   * The file of a name, beside the one that reads it.
   *
   * @throws UsageException if it cannot be read
   */
  SourceText read(String name, SourceText reader);
}
