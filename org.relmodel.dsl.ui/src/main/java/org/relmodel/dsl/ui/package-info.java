/**
 * The Eclipse plug-in. It shows what {@code org.relmodel.dsl.ide} computes, and has no knowledge of
 * the modelling language.
 */
@API(status = API.Status.INTERNAL)
package org.relmodel.dsl.ui;

import org.apiguardian.api.API;
