/**
 * Passes the diagnostics of a resource on to Xtext's and EMF's validation. It checks nothing
 * itself.
 */
@API(status = API.Status.INTERNAL)
package org.relmodel.dsl.validation;

import org.apiguardian.api.API;
