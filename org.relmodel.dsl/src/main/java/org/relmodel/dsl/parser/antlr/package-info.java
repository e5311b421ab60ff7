/** Generated from the grammar. */
@API(status = API.Status.INTERNAL)
package org.relmodel.dsl.parser.antlr;

import org.apiguardian.api.API;
