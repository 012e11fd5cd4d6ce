/** The paper's two tests on whole recordings, and its bounds for them. */
package io.coincide.stats.whole;
