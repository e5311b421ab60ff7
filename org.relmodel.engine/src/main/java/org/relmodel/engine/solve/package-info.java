/** The entry point to the solvers, which picks those that suit a graph. */
@API(status = API.Status.INTERNAL)
package org.relmodel.engine.solve;

import org.apiguardian.api.API;
