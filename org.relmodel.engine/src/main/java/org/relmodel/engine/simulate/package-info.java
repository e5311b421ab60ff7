/**
 * Monte Carlo, whatever the model: running missions on several threads, and making an estimate with
 * an interval of how they end.
 */
package org.relmodel.engine.simulate;
