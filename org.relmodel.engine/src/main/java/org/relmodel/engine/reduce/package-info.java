/**
 * Solves a model without its full graph. It chooses among symmetry, independent parts and pruning,
 * and composes them.
 */
package org.relmodel.engine.reduce;
