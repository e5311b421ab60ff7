/** Importance sampling of a rule model: the ways to bias a mission, and its likelihood ratio. */
@API(status = API.Status.INTERNAL)
package org.relmodel.engine.simulation.importance;

import org.apiguardian.api.API;
