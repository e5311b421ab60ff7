/**
 * Monte Carlo, whatever the model: running missions on several threads, and making an estimate with
 * an interval of how they end.
 */
@API(status = API.Status.INTERNAL)
package org.relmodel.engine.simulation;

import org.apiguardian.api.API;
