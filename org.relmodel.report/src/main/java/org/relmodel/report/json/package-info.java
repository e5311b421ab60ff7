/** Results as JSON. The names of the fields are a promise: add to them, and rename none. */
@API(status = API.Status.INTERNAL)
package org.relmodel.report.json;

import org.apiguardian.api.API;
