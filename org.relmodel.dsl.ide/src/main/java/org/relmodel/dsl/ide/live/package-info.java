/** Solves an open model in the background, so that an answer always belongs to the present text. */
@API(status = API.Status.INTERNAL)
package org.relmodel.dsl.ide.live;

import org.apiguardian.api.API;
