/** Linear algebra on chains: elimination without subtraction, GMRES and Arnoldi. */
@API(status = API.Status.INTERNAL)
package org.relmodel.engine.linear;

import org.apiguardian.api.API;
