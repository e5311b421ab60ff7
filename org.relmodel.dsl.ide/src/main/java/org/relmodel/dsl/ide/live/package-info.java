/** Solves an open model in the background, so that an answer always belongs to the present text. */
package org.relmodel.dsl.ide.live;
