/**
 * Reads SURE's own language, in its files and in quoted text. It builds no tree, so size costs
 * little.
 */
package org.relmodel.dsl.sure;
