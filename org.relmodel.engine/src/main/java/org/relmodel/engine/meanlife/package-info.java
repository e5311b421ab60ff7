/** The mean time to failure, and bounds on the life that is left. */
@API(status = API.Status.INTERNAL)
package org.relmodel.engine.meanlife;

import org.apiguardian.api.API;
