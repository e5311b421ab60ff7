/** CARE II's redundancy schemes and dual mode, as rules and as an integral. */
package org.relmodel.engine.schemes;
