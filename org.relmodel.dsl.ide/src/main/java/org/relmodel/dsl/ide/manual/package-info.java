/** What the editors say about the language's words and a model's names. */
@API(status = API.Status.INTERNAL)
package org.relmodel.dsl.ide.manual;

import org.apiguardian.api.API;
