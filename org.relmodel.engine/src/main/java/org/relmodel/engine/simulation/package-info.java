/**
 * Monte Carlo simulation for any kind of model: runs missions on several threads, and estimates the
 * probability of failure with a confidence interval.
 */
@API(status = API.Status.INTERNAL)
package org.relmodel.engine.simulation;

import org.apiguardian.api.API;
