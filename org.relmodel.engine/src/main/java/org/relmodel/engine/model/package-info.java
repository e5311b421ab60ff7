/**
 * The rule model: state variables, start states, death conditions and transition rules, with no
 * loops or names left in them. Each part remembers where in the source it came from.
 */
@API(status = API.Status.INTERNAL)
package org.relmodel.engine.model;

import org.apiguardian.api.API;
