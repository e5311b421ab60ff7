/** The text of a model, places in it, and the messages that point to them. */
package org.relmodel.dsl.source;
