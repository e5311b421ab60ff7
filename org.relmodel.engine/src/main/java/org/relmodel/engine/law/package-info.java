/**
 * The laws of delays and of other random numbers, and the dice that they are drawn with. Apache
 * Commons does the sampling and the special functions.
 */
package org.relmodel.engine.law;
