/** The ways to solve an instance, and the selector that holds every fallback among them. */
@API(status = API.Status.INTERNAL)
package org.relmodel.analysis.method;

import org.apiguardian.api.API;
