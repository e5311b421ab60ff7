/** Tells Eclipse which files are models, and their encodings, without starting the plug-in. */
@API(status = API.Status.INTERNAL)
package org.relmodel.dsl.ui.content;

import org.apiguardian.api.API;
