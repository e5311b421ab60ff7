/** Writes a model, or its state graph, for other programs and for people. */
package org.relmodel.dsl.export;
