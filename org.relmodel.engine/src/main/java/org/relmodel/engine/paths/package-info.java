/** The likeliest paths by which a model fails. */
@API(status = API.Status.INTERNAL)
package org.relmodel.engine.paths;

import org.apiguardian.api.API;
