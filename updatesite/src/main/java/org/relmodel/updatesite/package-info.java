/** Builds the update site with p2's own publishers. Nothing here is shipped. */
@API(status = API.Status.INTERNAL)
package org.relmodel.updatesite;

import org.apiguardian.api.API;
