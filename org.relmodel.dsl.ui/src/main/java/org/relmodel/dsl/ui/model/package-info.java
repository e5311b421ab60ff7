/** Ties an open document to its live analysis, and carries results back to the UI thread. */
package org.relmodel.dsl.ui.model;
