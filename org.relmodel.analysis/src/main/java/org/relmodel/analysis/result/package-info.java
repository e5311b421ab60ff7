/** The answers to queries. */
@API(status = API.Status.INTERNAL)
package org.relmodel.analysis.result;

import org.apiguardian.api.API;
