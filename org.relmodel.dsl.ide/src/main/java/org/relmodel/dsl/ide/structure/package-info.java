/** The outline, the folds and the colours of a model. */
@API(status = API.Status.INTERNAL)
package org.relmodel.dsl.ide.structure;

import org.apiguardian.api.API;
