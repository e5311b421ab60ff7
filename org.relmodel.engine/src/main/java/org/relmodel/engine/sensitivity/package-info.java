/** How an answer depends on rates and on states: elasticities, importance and sojourn times. */
@API(status = API.Status.INTERNAL)
package org.relmodel.engine.sensitivity;

import org.apiguardian.api.API;
