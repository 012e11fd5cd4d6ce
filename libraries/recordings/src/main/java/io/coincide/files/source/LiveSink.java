package io.coincide.files.source;

import io.coincide.model.Sample;

/** Takes what a pipe brings. */
public interface LiveSink {
    void sample(LiveStream stream, Sample sample);

    /** A row or a record could not be read, for the reason in this sentence. */
    void skipped(String why);

    /** Something was assumed that the user should hear. */
    void note(String sentence);
}
