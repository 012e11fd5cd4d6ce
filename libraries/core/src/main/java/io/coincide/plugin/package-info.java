/**
 * The interfaces for users' own statistics. With {@code io.coincide.schemas} this is the whole public Java API;
 * classes in other packages are public only so that those packages can reach each other.
 */
package io.coincide.plugin;
