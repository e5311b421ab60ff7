/** The product's version, and the other resources that are packaged with the code. */
@API(status = API.Status.INTERNAL)
package org.relmodel.report;

import org.apiguardian.api.API;
