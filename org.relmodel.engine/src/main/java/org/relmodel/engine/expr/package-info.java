/**
 * Expressions over a state, and the one definition of their values. Arithmetic is exact, so {@code
 * 1 - COVERAGE} loses nothing however many nines the coverage has.
 */
@API(status = API.Status.INTERNAL)
package org.relmodel.engine.expr;

import org.apiguardian.api.API;
