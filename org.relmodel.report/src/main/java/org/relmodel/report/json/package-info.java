/** Results as JSON. Scripts rely on the names of the fields: add to them, and rename none. */
@API(status = API.Status.INTERNAL)
package org.relmodel.report.json;

import org.apiguardian.api.API;
