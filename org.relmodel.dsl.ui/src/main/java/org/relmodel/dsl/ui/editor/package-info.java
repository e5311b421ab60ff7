/** The text editor: each class adapts one editing service to JFace. */
package org.relmodel.dsl.ui.editor;
