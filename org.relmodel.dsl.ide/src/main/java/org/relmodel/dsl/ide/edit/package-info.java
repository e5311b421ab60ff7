/** Changes to the text: layout, comments, renaming and quick fixes. */
@API(status = API.Status.INTERNAL)
package org.relmodel.dsl.ide.edit;

import org.apiguardian.api.API;
