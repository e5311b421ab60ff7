package org.relmodel.report.json;

import java.util.List;
import java.util.Optional;
import org.relmodel.analysis.result.Answer;

/**
 * An answer to be written as data.
 *
 * @param file that of its model, where the answers of several files are written together
 */
public record FileAnswer(Optional<String> file, Answer answer) {
  public static List<FileAnswer> of(Optional<String> file, List<Answer> answers) {
    return answers.stream().map(it -> new FileAnswer(file, it)).toList();
  }
}
