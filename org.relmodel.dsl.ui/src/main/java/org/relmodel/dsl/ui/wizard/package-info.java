/** The New Model wizard, whose templates are the project's examples. */
package org.relmodel.dsl.ui.wizard;
