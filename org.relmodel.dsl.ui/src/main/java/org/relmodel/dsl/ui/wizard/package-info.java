/** The New Model wizard, whose templates are the project's examples. */
@API(status = API.Status.INTERNAL)
package org.relmodel.dsl.ui.wizard;

import org.apiguardian.api.API;
