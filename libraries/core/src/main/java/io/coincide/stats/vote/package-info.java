/** The vote of a network, and the ranks that it is made of. */
package io.coincide.stats.vote;
