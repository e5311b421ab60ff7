/** Writes a tree as text. The sequencers are generated from the grammar. */
@API(status = API.Status.INTERNAL)
package org.relmodel.dsl.serializer;

import org.apiguardian.api.API;
