/** The report: one HTML page that needs nothing else. */
@API(status = API.Status.INTERNAL)
package org.relmodel.report.html;

import org.apiguardian.api.API;
