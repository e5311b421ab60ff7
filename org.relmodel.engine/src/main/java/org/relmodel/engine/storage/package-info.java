/** Packed states, and the lists and hash index that hold millions of them. */
@API(status = API.Status.INTERNAL)
package org.relmodel.engine.storage;

import org.apiguardian.api.API;
