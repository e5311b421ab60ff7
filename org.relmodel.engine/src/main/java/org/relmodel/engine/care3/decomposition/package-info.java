/**
 * CARE III's own method: the handling of single faults and of pairs is solved separately from their
 * arrival, and added to the probability of exhaustion under perfect handling.
 */
@API(status = API.Status.INTERNAL)
package org.relmodel.engine.care3.decomposition;

import org.apiguardian.api.API;
