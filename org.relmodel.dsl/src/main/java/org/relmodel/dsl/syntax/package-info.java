/**
 * Turns any text into a tree. Slips are mended in the tokens and broken statements are skipped, so
 * that one mistake gives one message, in the model's own terms.
 */
package org.relmodel.dsl.syntax;
