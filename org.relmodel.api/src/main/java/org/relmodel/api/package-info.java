/** The supported Java interface: start at {@link org.relmodel.api.Model}. All else is internal. */
@API(status = API.Status.STABLE)
package org.relmodel.api;

import org.apiguardian.api.API;
