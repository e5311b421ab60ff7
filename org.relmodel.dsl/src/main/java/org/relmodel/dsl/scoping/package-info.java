/** What each name refers to. Letter case is ignored, and no name reaches another file. */
@API(status = API.Status.INTERNAL)
package org.relmodel.dsl.scoping;

import org.apiguardian.api.API;
