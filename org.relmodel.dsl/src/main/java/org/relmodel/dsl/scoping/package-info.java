/** What each name refers to. Letter case is ignored, and no name reaches another file. */
package org.relmodel.dsl.scoping;
