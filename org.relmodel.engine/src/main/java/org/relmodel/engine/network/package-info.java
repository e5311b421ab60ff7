/**
 * Units that are joined by links, and their simulation event by event. The timing is that of
 * Thompson's simulator (Stanford Digital Systems Laboratory, Technical Report 132, 1977).
 */
package org.relmodel.engine.network;
