/**
 * Reliability models as rules, their state graphs and their solvers, free of any language tooling.
 * This package holds what every long computation shares: progress, cancellation and limits.
 */
package org.relmodel.engine;
