/**
 * Tests whether a compiled model can be explored or solved, and passes its diagnostics on to
 * Xtext's and EMF's validation.
 */
@API(status = API.Status.INTERNAL)
package org.relmodel.dsl.validation;

import org.apiguardian.api.API;
