/** The warnings that only a state graph or an answer can reveal. */
@API(status = API.Status.INTERNAL)
package org.relmodel.analysis.findings;

import org.apiguardian.api.API;
