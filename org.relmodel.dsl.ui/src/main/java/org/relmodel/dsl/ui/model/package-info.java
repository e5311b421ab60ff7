/** Ties an open document to its live analysis, and carries results back to the UI thread. */
@API(status = API.Status.INTERNAL)
package org.relmodel.dsl.ui.model;

import org.apiguardian.api.API;
