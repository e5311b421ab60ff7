/** States and the transitions among them, as the solvers read them. */
@API(status = API.Status.INTERNAL)
package org.relmodel.engine.graph;

import org.apiguardian.api.API;
