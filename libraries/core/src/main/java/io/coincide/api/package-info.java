/**
 * The detector for plain Java. Start at {@link io.coincide.api.CoincidenceDetector}; its results are in {@link
 * io.coincide.result}. Both packages are the supported API, except for methods that say otherwise.
 */
package io.coincide.api;
