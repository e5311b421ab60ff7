/** Why an answer is what it is: the likeliest paths and the elasticities. */
@API(status = API.Status.INTERNAL)
package org.relmodel.analysis.explain;

import org.apiguardian.api.API;
