/**
 * Reliability models as rules, their state graphs and their solvers, free of any language tooling.
 * This package holds what every long computation shares: progress, cancellation and limits.
 */
@API(status = API.Status.INTERNAL)
package org.relmodel.engine;

import org.apiguardian.api.API;
