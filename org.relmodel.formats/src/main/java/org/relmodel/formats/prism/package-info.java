/** The writer of PRISM's language. */
@API(status = API.Status.INTERNAL)
package org.relmodel.formats.prism;

import org.apiguardian.api.API;
