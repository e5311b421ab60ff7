/** The one layout of a model. Only white space and the letter case of keywords change. */
package org.relmodel.dsl.format;
