/** Numbers for people, with no more digits than their intervals support. */
@API(status = API.Status.INTERNAL)
package org.relmodel.report.figure;

import org.apiguardian.api.API;
