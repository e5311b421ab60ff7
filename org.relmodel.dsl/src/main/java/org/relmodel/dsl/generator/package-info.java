/** Xtext's generator, which writes the SURE file of a resource. */
@API(status = API.Status.INTERNAL)
package org.relmodel.dsl.generator;

import org.apiguardian.api.API;
