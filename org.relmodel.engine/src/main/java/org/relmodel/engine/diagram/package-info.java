/** Decision diagrams of conditions over independent variables, and their probabilities. */
@API(status = API.Status.INTERNAL)
package org.relmodel.engine.diagram;

import org.apiguardian.api.API;
