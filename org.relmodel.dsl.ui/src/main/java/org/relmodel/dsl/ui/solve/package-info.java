/** Solve and Export: their dialogs, their jobs and the Results view. */
@API(status = API.Status.INTERNAL)
package org.relmodel.dsl.ui.solve;

import org.apiguardian.api.API;
