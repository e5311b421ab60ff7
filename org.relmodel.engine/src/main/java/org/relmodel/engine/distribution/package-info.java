/**
 * The distributions of delays and of other random numbers, and the random streams that they are
 * drawn from. Apache Commons does the sampling and the special functions.
 */
@API(status = API.Status.INTERNAL)
package org.relmodel.engine.distribution;

import org.apiguardian.api.API;
