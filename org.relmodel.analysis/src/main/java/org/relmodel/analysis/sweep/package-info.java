/** Does one job at every point of a request: each choice of settings, run and swept value. */
@API(status = API.Status.INTERNAL)
package org.relmodel.analysis.sweep;

import org.apiguardian.api.API;
