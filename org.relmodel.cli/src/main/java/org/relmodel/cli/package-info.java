/** The {@code relmodel} command: its options, its tables and its exit codes. */
package org.relmodel.cli;
