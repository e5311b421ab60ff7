/** White's bounds, for recoveries that are known only by their mean and deviation. */
@API(status = API.Status.INTERNAL)
package org.relmodel.engine.semimarkov;

import org.apiguardian.api.API;
