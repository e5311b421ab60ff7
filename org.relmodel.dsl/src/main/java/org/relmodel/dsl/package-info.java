/** The Xtext language and its wiring. The packages below take a model from text to answers. */
@API(status = API.Status.INTERNAL)
package org.relmodel.dsl;

import org.apiguardian.api.API;
