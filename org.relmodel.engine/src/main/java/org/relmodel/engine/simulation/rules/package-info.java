/** Missions of a rule model: its states, moves and clocks. */
@API(status = API.Status.INTERNAL)
package org.relmodel.engine.simulation.rules;

import org.apiguardian.api.API;
