/** Types expressions, folds their constants, and knows what each name stands for. */
@API(status = API.Status.INTERNAL)
package org.relmodel.dsl.generator.expression;

import org.apiguardian.api.API;
