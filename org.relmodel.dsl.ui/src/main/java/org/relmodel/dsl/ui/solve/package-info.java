/** Solve and Export: their dialogs, their jobs and the Results view. */
package org.relmodel.dsl.ui.solve;
