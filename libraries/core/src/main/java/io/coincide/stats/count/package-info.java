/** The paper's count over all pairs of a window's stretches, exactly and fast. */
package io.coincide.stats.count;
