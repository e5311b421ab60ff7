/**
 * Proves that the members of arrays are interchangeable, so that one state can stand for all that
 * differ only in their order.
 */
@API(status = API.Status.INTERNAL)
package org.relmodel.engine.reduction.symmetry;

import org.apiguardian.api.API;
