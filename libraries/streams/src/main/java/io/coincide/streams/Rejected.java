package io.coincide.streams;

import io.coincide.api.Reading;
import io.coincide.result.Result;
import org.jspecify.annotations.Nullable;

/**
 * A reading that was not used, in whole or in part. That may turn out only later, as with a jump far ahead.
 *
 * @param reading null if the record had no value
 * @param reason a word for programs: one of those of the application's rejected topic, such as {@code late} or {@code
 *     duplicate}, or {@code unknown-stream}
 * @param detail the same for a person
 */
public record Rejected(@Nullable Reading reading, String reason, String detail) implements Result {}
