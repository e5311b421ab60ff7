/**
 * The probability that a Markov chain has failed by a given time, with an interval around it. Small
 * probabilities are summed from positive terms, never taken as one minus a large one.
 */
@API(status = API.Status.INTERNAL)
package org.relmodel.engine.transients;

import org.apiguardian.api.API;
