/** Results as text tables, JSON and CSV. */
@API(status = API.Status.INTERNAL)
package org.relmodel.dsl.output;

import org.apiguardian.api.API;
