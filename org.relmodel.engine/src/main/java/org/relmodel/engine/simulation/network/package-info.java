/**
 * Units that are joined by links, and their simulation event by event. The timing is that of
 * Thompson's simulator (Stanford Digital Systems Laboratory, Technical Report 132, 1977).
 */
@API(status = API.Status.INTERNAL)
package org.relmodel.engine.simulation.network;

import org.apiguardian.api.API;
