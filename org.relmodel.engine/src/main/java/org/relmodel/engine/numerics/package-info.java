/** Numbers with intervals, bounds on rounding, quadrature and extrapolation. */
@API(status = API.Status.INTERNAL)
package org.relmodel.engine.numerics;

import org.apiguardian.api.API;
