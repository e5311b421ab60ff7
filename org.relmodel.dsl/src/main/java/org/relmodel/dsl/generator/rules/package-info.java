/** Lowers SPACE, START and the rules, with their loops unrolled. */
@API(status = API.Status.INTERNAL)
package org.relmodel.dsl.generator.rules;

import org.apiguardian.api.API;
