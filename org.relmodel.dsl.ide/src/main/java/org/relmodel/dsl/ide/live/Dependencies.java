package org.relmodel.dsl.ide.live;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.relmodel.analysis.io.Library;
import org.relmodel.analysis.io.SourceFiles;
import org.relmodel.analysis.io.UsageException;
import org.relmodel.analysis.source.SourceText;
import org.relmodel.engine.LimitException;

/**
 * Reads the files that a model names, from their open buffers if they have any, and tells when they
 * have changed since.
 */
final class Dependencies implements Library {
  private record Request(String name, SourceText reader) {}

  /**
   * What can be known of a file without reading it.
   *
   * @param file empty if its name is not usable
   * @param stamp its size, date and identity on the disk; empty if it is missing
   */
  private record Version(String file, Optional<String> buffer, List<Object> stamp) {}

  /** The text is empty if the file could not be read. */
  private record Reading(Version version, Optional<String> text) {}

  private final SourceFiles files;
  private final WatchedFiles watched;
  private final Map<Request, Reading> readings = new ConcurrentHashMap<>();

  Dependencies(Path folder, WatchedFiles watched) {
    files = new SourceFiles(folder);
    this.watched = watched;
  }

  /** The version is taken before the text, so that a change in between is noticed later. */
  @Override
  public SourceText read(String name, SourceText reader) {
    Request request = new Request(name, reader);
    Version version = versionOf(request);
    Optional<String> text = Optional.empty();
    try {
      SourceText source = load(request, version);
      text = Optional.of(source.text());
      return source;
    } finally {
      readings.putIfAbsent(request, new Reading(version, text));
      watched.startPolling();
    }
  }

  private SourceText load(Request request, Version version) {
    return version
        .buffer
        .map(it -> new SourceText(version.file, it))
        .orElseGet(() -> files.beside(request.name, request.reader));
  }

  private Version versionOf(Request request) {
    String file = "";
    Optional<String> buffer = Optional.empty();
    try {
      file = files.locate(request.name, request.reader);
      Path path = files.resolve(file);
      buffer = watched.bufferOf(path);
      BasicFileAttributes attributes = Files.readAttributes(path, BasicFileAttributes.class);
      return new Version(
          file,
          buffer,
          List.of(
              attributes.size(),
              attributes.lastModifiedTime(),
              String.valueOf(attributes.fileKey()),
              Files.isReadable(path)));
    } catch (IOException | UsageException missing) {
      return new Version(file, buffer, List.of());
    }
  }

  /** The names of the files that were asked for, relative to the model's folder. */
  List<String> names() {
    return readings.values().stream()
        .map(it -> it.version.file)
        .filter(it -> !it.isEmpty())
        .distinct()
        .sorted()
        .toList();
  }

  /**
   * The files that now have another text.
   *
   * @param rereads whether to read a file even if its size and date are the same
   */
  List<Change> changes(boolean rereads) {
    List<Change> changes = new ArrayList<>();
    for (Map.Entry<Request, Reading> entry : readings.entrySet()) {
      Reading before = entry.getValue();
      Version version = versionOf(entry.getKey());
      if (rereads || !version.equals(before.version)) {
        Optional<String> text = textOf(entry.getKey(), version);
        if (text.equals(before.text)) {
          entry.setValue(new Reading(version, text));
        } else {
          changes.add(new Change(version.file, before.text.orElse(""), text.orElse("")));
        }
      }
    }
    return changes;
  }

  private Optional<String> textOf(Request request, Version version) {
    try {
      return Optional.of(load(request, version).text());
    } catch (UsageException | LimitException unreadable) {
      return Optional.empty();
    }
  }
}
