/** What the build has put beside the code. */
@API(status = API.Status.INTERNAL)
package org.relmodel.report;

import org.apiguardian.api.API;
