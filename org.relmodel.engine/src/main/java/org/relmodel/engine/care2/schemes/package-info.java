/** CARE II's redundancy schemes and dual mode, as rules and as an integral. */
@API(status = API.Status.INTERNAL)
package org.relmodel.engine.care2.schemes;

import org.apiguardian.api.API;
