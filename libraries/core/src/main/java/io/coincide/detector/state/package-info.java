/**
 * What a detector stores, and the layout of its bytes.
 */
package io.coincide.detector.state;
