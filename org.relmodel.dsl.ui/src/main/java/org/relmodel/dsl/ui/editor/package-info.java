/** The text editor: each class adapts one editing service to JFace. */
@API(status = API.Status.INTERNAL)
package org.relmodel.dsl.ui.editor;

import org.apiguardian.api.API;
