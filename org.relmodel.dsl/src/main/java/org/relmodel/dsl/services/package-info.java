/** Generated from the grammar. */
@API(status = API.Status.INTERNAL)
package org.relmodel.dsl.services;

import org.apiguardian.api.API;
