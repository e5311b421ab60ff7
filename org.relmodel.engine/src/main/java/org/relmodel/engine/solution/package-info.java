/** The options that a solver takes, and the solutions that it returns. */
@API(status = API.Status.INTERNAL)
package org.relmodel.engine.solution;

import org.apiguardian.api.API;
