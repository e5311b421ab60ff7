/** Writes a model, or its state graph, for other programs and for people. */
@API(status = API.Status.INTERNAL)
package org.relmodel.dsl.export;

import org.apiguardian.api.API;
