/** Generated from the grammar. */
@API(status = API.Status.INTERNAL)
package org.relmodel.dsl.ast;

import org.apiguardian.api.API;
