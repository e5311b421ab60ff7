/**
 * Figures in addition to the unreliability: a mission time, the mean life, and CARE II's measures.
 */
@API(status = API.Status.INTERNAL)
package org.relmodel.analysis.measure;

import org.apiguardian.api.API;
