/**
 * Expressions over a state, and the one definition of their values. Arithmetic is exact, so {@code
 * 1 - COVERAGE} loses nothing however many nines the coverage has.
 */
package org.relmodel.engine.expr;
