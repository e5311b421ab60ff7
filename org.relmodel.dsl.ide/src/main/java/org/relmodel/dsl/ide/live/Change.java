package org.relmodel.dsl.ide.live;

/** The text of a file before and after a change. That of a file that cannot be read is empty. */
record Change(String file, String before, String after) {}
