/** Calls the engine's solvers on an instance, and turns what they find into answers. */
@API(status = API.Status.INTERNAL)
package org.relmodel.analysis.solve;

import org.apiguardian.api.API;
