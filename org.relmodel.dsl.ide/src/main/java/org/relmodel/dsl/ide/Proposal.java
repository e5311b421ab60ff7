package org.relmodel.dsl.ide;

/**
 * Something that may be typed at the cursor.
 *
 * @param documentation Markdown
 * @param text what is inserted; a snippet marks its blanks as {@code ${1:hint}}, and its end as
 *     {@code $0}
 */
public record Proposal(String label, Role role, String detail, String documentation, String text) {
  /** The text with each blank's hint left standing, for an editor that knows no snippets. */
  public String plainText() {
    return text.replaceAll("\\$\\{\\d+:([^}]*)}", "$1").replaceAll("\\$\\d", "");
  }
}
