/** The language server: a thin translation between the protocol and the editing services. */
@API(status = API.Status.INTERNAL)
package org.relmodel.dsl.ide.lsp;

import org.apiguardian.api.API;
