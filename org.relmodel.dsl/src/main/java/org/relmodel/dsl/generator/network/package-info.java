/** Lowers links, unit types and units. */
@API(status = API.Status.INTERNAL)
package org.relmodel.dsl.generator.network;

import org.apiguardian.api.API;
