/**
 * Checks a model and lowers it to the engine's rule model, in one pass: types, constant values,
 * unrolled loops and diagnostics all come from here.
 */
@API(status = API.Status.INTERNAL)
package org.relmodel.dsl.generator.model;

import org.apiguardian.api.API;
