/** A small surrogate of a rule model, solved roughly to tell how likely each state is to fail. */
@API(status = API.Status.INTERNAL)
package org.relmodel.engine.simulation.guide;

import org.apiguardian.api.API;
