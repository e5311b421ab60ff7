/** The documentation that the editors show for the language's keywords and a model's names. */
@API(status = API.Status.INTERNAL)
package org.relmodel.dsl.ide.manual;

import org.apiguardian.api.API;
