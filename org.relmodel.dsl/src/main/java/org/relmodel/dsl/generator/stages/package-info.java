/** Lowers the blocks of CARE III and CARE II. */
@API(status = API.Status.INTERNAL)
package org.relmodel.dsl.generator.stages;

import org.apiguardian.api.API;
