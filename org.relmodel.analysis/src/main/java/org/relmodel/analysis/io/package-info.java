/**
 * Input and output that all front ends share: parsing the numbers that users type, and writing
 * files atomically.
 */
@API(status = API.Status.INTERNAL)
package org.relmodel.analysis.io;

import org.apiguardian.api.API;
