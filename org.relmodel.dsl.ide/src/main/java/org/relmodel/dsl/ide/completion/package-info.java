/** What can be typed at the cursor, and the signature around it. */
@API(status = API.Status.INTERNAL)
package org.relmodel.dsl.ide.completion;

import org.apiguardian.api.API;
