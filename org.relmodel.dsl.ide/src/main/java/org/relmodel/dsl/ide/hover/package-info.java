/** The hover text for a position in a model. */
@API(status = API.Status.INTERNAL)
package org.relmodel.dsl.ide.hover;

import org.apiguardian.api.API;
