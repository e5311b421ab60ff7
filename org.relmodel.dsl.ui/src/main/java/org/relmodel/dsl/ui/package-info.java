/**
 * The Eclipse plug-in. It shows what {@code org.relmodel.dsl.ide} computes, and knows no language.
 */
package org.relmodel.dsl.ui;
