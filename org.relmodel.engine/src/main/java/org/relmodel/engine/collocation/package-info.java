/**
 * Time stepping by Radau collocation, with a proved bound on the error of every state at every
 * time. It follows hazards that change with time. The argument is in docs/methods.md.
 */
@API(status = API.Status.INTERNAL)
package org.relmodel.engine.collocation;

import org.apiguardian.api.API;
