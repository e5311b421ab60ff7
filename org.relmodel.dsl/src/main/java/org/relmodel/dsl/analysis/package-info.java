/**
 * The one service behind every front end: it takes a parsed model and a request, and gives an
 * immutable answer or the diagnostics that say why there is none.
 */
@API(status = API.Status.INTERNAL)
package org.relmodel.dsl.analysis;

import org.apiguardian.api.API;
