/** What is said about the place under the pointer. */
@API(status = API.Status.INTERNAL)
package org.relmodel.dsl.ide.hover;

import org.apiguardian.api.API;
