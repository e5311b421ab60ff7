/** CARE II's coverage model: a race of fault detectors. */
package org.relmodel.engine.detection;
