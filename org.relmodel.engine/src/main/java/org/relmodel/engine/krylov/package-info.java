/**
 * Shift-and-invert Arnoldi for large stiff chains, with a proved bound on its error, and
 * randomization that drops states under the same norm. The bound comes from the defect of the
 * approximation, so it holds however that was found. The argument is in docs/methods.md.
 */
@API(status = API.Status.INTERNAL)
package org.relmodel.engine.krylov;

import org.apiguardian.api.API;
