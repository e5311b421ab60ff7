/** Generated from the grammar. */
@API(status = API.Status.INTERNAL)
package org.relmodel.dsl.ast.util;

import org.apiguardian.api.API;
