/** The language server: a thin translation between the protocol and the editing services. */
package org.relmodel.dsl.ide.lsp;
