/** Builds the update site with p2's own publishers. Nothing here is shipped. */
package org.relmodel.updatesite;
