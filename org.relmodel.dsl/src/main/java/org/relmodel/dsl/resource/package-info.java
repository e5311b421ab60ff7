/** A model as an EMF resource, which keeps the result of the one pass that checks and lowers it. */
@API(status = API.Status.INTERNAL)
package org.relmodel.dsl.resource;

import org.apiguardian.api.API;
