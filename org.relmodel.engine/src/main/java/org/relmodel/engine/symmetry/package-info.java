/**
 * Proves that the members of arrays are interchangeable, so that one state can stand for all that
 * differ only in their order.
 */
package org.relmodel.engine.symmetry;
