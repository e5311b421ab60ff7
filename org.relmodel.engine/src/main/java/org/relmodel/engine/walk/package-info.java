/**
 * Simulation of a rule model, one state at a time. Where failure is rare, missions are steered
 * towards it and weighted by their likelihood, so a poor guide widens the interval but biases
 * nothing.
 */
@API(status = API.Status.INTERNAL)
package org.relmodel.engine.walk;

import org.apiguardian.api.API;
