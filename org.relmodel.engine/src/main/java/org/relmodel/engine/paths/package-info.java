/** The likeliest ways in which a model fails. */
package org.relmodel.engine.paths;
