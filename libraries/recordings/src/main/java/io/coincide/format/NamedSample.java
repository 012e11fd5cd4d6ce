package io.coincide.format;

import io.coincide.model.Sample;
import org.jspecify.annotations.Nullable;

/**
 * What a record says of one stream.
 *
 * @param stream null unless the record's value names it
 */
public record NamedSample(@Nullable String stream, Sample sample) {}
