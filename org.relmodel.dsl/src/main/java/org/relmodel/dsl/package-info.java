/** The Xtext language and its wiring. The packages below take a model from text to answers. */
package org.relmodel.dsl;
