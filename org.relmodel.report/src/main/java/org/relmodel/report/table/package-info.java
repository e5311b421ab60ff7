/** Results as tables of text, and as CSV. */
@API(status = API.Status.INTERNAL)
package org.relmodel.report.table;

import org.apiguardian.api.API;
