/** What every front end takes from its user and writes to disk: typed numbers, and whole files. */
@API(status = API.Status.INTERNAL)
package org.relmodel.analysis.io;

import org.apiguardian.api.API;
