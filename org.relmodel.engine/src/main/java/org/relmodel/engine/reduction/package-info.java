/**
 * Solves a model without its full graph. It chooses among symmetry, independent parts and pruning,
 * and composes them.
 */
@API(status = API.Status.INTERNAL)
package org.relmodel.engine.reduction;

import org.apiguardian.api.API;
