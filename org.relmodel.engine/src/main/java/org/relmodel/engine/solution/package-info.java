/** What a solver is asked, and what it answers. */
@API(status = API.Status.INTERNAL)
package org.relmodel.engine.solution;

import org.apiguardian.api.API;
